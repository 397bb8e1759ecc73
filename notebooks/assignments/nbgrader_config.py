"""nbgrader's settings for TypeScript notebooks. A course loads them from its own nbgrader_config.py:

    load_subconfig("nbgrader_config.py", "node_modules/barrier-coverage/notebooks/assignments")
"""

import os
import secrets
import subprocess
from pathlib import Path

from nbgrader.preprocessors import ClearSolutions

c = get_config()

# The stub throws, so that a function with a return type still compiles. Other languages keep their stubs.
c.ClearSolutions.code_stub = {
    **ClearSolutions.code_stub.default(),
    "typescript": '// YOUR CODE HERE\nthrow new Error("Not written yet");',
}

# A skipped cell shows no error, so it would get full marks. No student can guess this tag.
c.Execute.skip_cells_with_tag = secrets.token_hex(16)

# Stock tslab gets wrong marks, so our kernel must be found first, under the same name.
checkout = Path(__file__).resolve().parents[2]
kernels = checkout / "build" / "jupyter"
register = "import(process.argv[1]).then(({ registerKernel }) => registerKernel(process.argv[2]))"
subprocess.run(["node", "-e", register, (checkout / "dist/workbook/kernel/spec.js").as_uri(), kernels], check=True)
os.environ["JUPYTER_PATH"] = os.pathsep.join(filter(None, [str(kernels), os.environ.get("JUPYTER_PATH")]))
