/** Which of a student's notebooks counts. */
import { posix } from "node:path";
import type { SourceNotebook } from "../../handout/assignment.js";
import { carriesPoints, gradingOf, isWrittenByStudent } from "../../handout/roles.js";
import { isNewCode, originFinder } from "../restore.js";
import { answersIn } from "./answers.js";
import type { Version } from "./hand-ins.js";
import { COPY_NUMBER, stemOf } from "./layouts.js";

const sourceStem = ({ path }: SourceNotebook) => stemOf(posix.basename(path));

/** 0 for the name that was handed out, and n for a browser's "NAME (n)" or Canvas's "NAME-n". */
export function copyNumber(fileName: string, source: SourceNotebook): number | undefined {
  const [stem, handedOut] = [stemOf(fileName), sourceStem(source)];
  const suffix = stem.slice(handedOut.length);
  if (!stem.startsWith(handedOut) || !/^( ?\(\d+\)|-\d+)*$/.test(suffix)) return undefined;
  return (suffix.match(/\d+/g) ?? []).reduce((sum, number) => sum + Number(number), 0);
}

/** How well a file's name says that it is this notebook: how much of the path it shares. */
function nameFit({ path, original }: Version, source: SourceNotebook): number {
  if (copyNumber(original, source) === undefined) return 0;
  const folder = posix.dirname(source.path);
  const isInFolder = folder !== "." && posix.dirname(path).endsWith(`/${folder}`);
  return sourceStem(source).length + (isInFolder ? folder.length : 0);
}

function compareRanks(a: number[], b: number[]): number {
  const at = a.findIndex((value, place) => value !== b[place]);
  return at < 0 ? 0 : b[at] - a[at];
}

/**
 * The student's versions of a source notebook, the one that counts first: files of its name, and, since downloads get
 * renamed, files that have its exercises.
 * @param all The assignment's notebooks. A file that is named after another of them is not considered.
 */
export function versionsOf(source: SourceNotebook, all: SourceNotebook[], versions: Version[]): Version[] {
  const originOf = originFinder(source.notebook);
  const ranked = versions.flatMap((version) => {
    const fit = nameFit(version, source);
    if (all.some((other) => nameFit(version, other) > fit)) return [];
    const { cells } = version.notebook;
    const hasExercises = cells.some((cell) => {
      const origin = originOf(cell);
      const { role } = gradingOf(origin ?? cell);
      return origin && (isWrittenByStudent(role) || carriesPoints(role));
    });
    if (fit === 0 && !hasExercises) return [];
    const answers = answersIn(version.notebook, source.notebook);
    const isWorkedOn =
      answers !== undefined || cells.some((cell) => !originOf(cell) && isNewCode(cell, source.notebook));
    const { label, original, modified, path } = version;
    const download = (name: string) => Number(COPY_NUMBER.exec(stemOf(name))?.[1] ?? 0);
    // A file that the instructor put beside the platform's, as ID.ipynb, came after them.
    const attempt = label.layout === "plain" ? Infinity : label.attempt;
    const copy = copyNumber(original, source) ?? download(original);
    // Nobody means to replace their answers with the blank handout, and Canvas numbers even one attempt's files in turn.
    const rank = [
      Number(answers !== undefined),
      Number(isWorkedOn),
      attempt,
      Number(answers === "in place"),
      download(label.original),
      fit,
      copy,
      modified,
      -path.length,
    ];
    return [{ version, rank }];
  });
  return ranked.sort((a, b) => compareRanks(a.rank, b.rank)).map(({ version }) => version);
}
