import { KERNELSPEC } from "../../workbook/kernel/spec.js";
import type { Cell, Notebook } from "../../workbook/notebook/format.js";
import { HIDDEN_TESTS_NOTICE } from "../checks/notices.js";
import { CODE_STUB, hasRegion, replaceRegions, TEXT_STUB } from "./regions.js";
import { gradingOf, isWrittenByStudent } from "./roles.js";

/** A cell's text as nbgrader would hand it out. */
export function visibleSource(cell: Cell): string {
  const stub = cell.cell_type === "code" ? CODE_STUB : TEXT_STUB;
  if (isWrittenByStudent(gradingOf(cell).role) && !hasRegion(cell.source, "SOLUTION")) return stub;
  const unsolved = replaceRegions(cell.source, "SOLUTION", stub);
  return replaceRegions(replaceRegions(unsolved, "HIDDEN TESTS"), "MARK SCHEME");
}

/** The same, and a test that does not say that it has hidden parts is made to. */
export function releasedSource(cell: Cell): string {
  const source = visibleSource(cell);
  const isSilent = hasRegion(cell.source, "HIDDEN TESTS") && !source.includes("hiddenTestsFollow(");
  return isSilent ? `${source}\nconsole.log(${JSON.stringify(HIDDEN_TESTS_NOTICE)});` : source;
}

function releaseCell(cell: Cell): Cell {
  const { role } = gradingOf(cell);
  const source = releasedSource(cell);
  // A picture pasted into a solution is kept beside the text, and would outlive it.
  const attachments = Object.entries((cell as { attachments?: object }).attachments ?? {}).filter(([name]) =>
    [name, encodeURI(name)].some((address) => source.includes(`attachment:${address}`)),
  );
  const locks = role === "free" ? {} : { deletable: false, ...(!isWrittenByStudent(role) && { editable: false }) };
  return {
    cell_type: cell.cell_type,
    id: cell.id,
    metadata: { ...cell.metadata, execution: undefined, ...locks },
    source,
    ...(attachments.length > 0 && { attachments: Object.fromEntries(attachments) }),
    // Any output may have come from a solution.
    ...(cell.cell_type === "code" && { outputs: [], execution_count: null }),
  };
}

/** The notebook with no solution, hidden test, mark scheme or output. */
export function studentCopy(source: Notebook): Notebook {
  const { language_info, title, authors } = source.metadata;
  const metadata = { kernelspec: KERNELSPEC, language_info, title, authors, barrier_coverage_released: true };
  return { ...source, metadata, cells: source.cells.map(releaseCell) };
}
