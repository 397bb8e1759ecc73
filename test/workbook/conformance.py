"""Jupyter's own conformance suite, and what it leaves out, through Jupyter's own client."""

import os
import unittest

import jupyter_kernel_test
from jupyter_client.manager import start_new_kernel

WAIT = 120
# The suite's own limit is too short for a busy machine.
jupyter_kernel_test.TIMEOUT = WAIT


class Conformance(jupyter_kernel_test.KernelTests):
    kernel_name = "tslab"
    language_name = "typescript"
    file_extension = ".ts"
    code_hello_world = 'console.log("hello, world")'
    code_stderr = 'console.error("mind")'
    completion_samples = [{"text": "parseFl", "matches": {"parseFloat"}}]
    complete_code_samples = ["1", "function f() {}"]
    incomplete_code_samples = ["function f() {", "[1,"]
    invalid_code_samples = ["const 1 = )"]
    code_generate_error = 'throw new Error("no")'
    code_execute_result = [{"code": "1 + 2 + 3", "result": "6"}, {"code": "[1, 2].toReversed()", "result": "[ 2, 1 ]"}]
    code_display_data = [{"code": 'import { display } from "tslab"; display.html("<b>a</b>");', "mime": "text/html"}]
    code_history_pattern = "1 + 2*"
    supported_history_operations = ("tail", "range", "search")
    code_inspect_sample = "parseFloat"


class Protocol(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.manager, cls.client = start_new_kernel(kernel_name="tslab", startup_timeout=WAIT)
        cls.addClassCleanup(cls.manager.shutdown_kernel, now=True)
        cls.addClassCleanup(cls.client.stop_channels)

    def run_cell(self, code, client=None, **options):
        messages = []
        reply = (client or self.client).execute_interactive(code, output_hook=messages.append, timeout=WAIT, **options)
        return reply["content"], [m for m in messages if m["msg_type"] != "status"]

    def test_silent_and_unstored_cells_are_not_counted(self):
        count = self.run_cell("1")[0]["execution_count"]
        reply, messages = self.run_cell('console.log("unseen"); 2', silent=True)
        self.assertEqual((reply["execution_count"], messages), (count, []))
        self.assertEqual(self.run_cell("3", store_history=False)[0]["execution_count"], count)
        self.assertEqual(self.run_cell("4")[0]["execution_count"], count + 1)

    def test_user_expressions(self):
        reply, _ = self.run_cell("const six = 6;", user_expressions={"good": "six * 7", "bad": "absent"})
        self.assertEqual(reply["user_expressions"]["good"]["data"], {"text/plain": "42"})
        self.assertEqual(reply["user_expressions"]["bad"]["ename"], "TypeScriptError")

    def test_comm_info(self):
        reply = self.client.comm_info(reply=True, timeout=WAIT)
        self.assertEqual((reply["msg_type"], reply["content"]), ("comm_info_reply", {"status": "ok", "comms": {}}))

    def test_language_version_is_the_compiler_s(self):
        version = self.client.kernel_info(reply=True, timeout=WAIT)["content"]["language_info"]["version"]
        _, messages = self.run_cell('require("typescript").versionMajorMinor')
        self.assertEqual(messages[-1]["content"]["data"]["text/plain"], version)

    def test_heartbeat_output_and_interrupt_during_a_loop(self):
        self.assertEqual(self.manager.kernel_spec.interrupt_mode, "message")
        request = self.client.execute('await 0; console.log("looping"); while (true) {}')
        while self.client.get_iopub_msg(timeout=WAIT)["content"].get("text") != "looping\n":
            pass
        with self.manager.connect_hb() as heartbeat:
            heartbeat.send(b"ping")
            self.assertTrue(heartbeat.poll(WAIT * 1000))
        self.manager.interrupt_kernel()
        reply = self.client.get_shell_msg(timeout=WAIT)
        self.assertEqual((reply["parent_header"]["msg_id"], reply["content"]["ename"]), (request, "Interrupted"))

    def test_stderr_goes_to_stdout_under_nbgrader_and_shutdown_is_clean(self):
        manager, client = start_new_kernel(
            kernel_name="tslab", startup_timeout=WAIT, env={**os.environ, "NBGRADER_EXECUTION": "autograde"}
        )
        self.addCleanup(manager.shutdown_kernel, now=True)
        self.addCleanup(client.stop_channels)
        _, messages = self.run_cell('const id = (x) => x; console.warn("mind"); setInterval(id, 1000);', client)
        self.assertEqual({m["content"]["name"] for m in messages if m["msg_type"] == "stream"}, {"stdout"})
        process = manager.provisioner.process
        client.shutdown(restart=True)
        self.assertEqual(client.get_control_msg(timeout=WAIT)["content"], {"status": "ok", "restart": True})
        self.assertEqual(process.wait(WAIT), 0)


if __name__ == "__main__":
    unittest.main(verbosity=2)
