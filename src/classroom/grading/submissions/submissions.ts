/** From a folder or zip to what is graded: for each student, a version of each notebook and the id that seeds it. */
import { normalId } from "../../checks/identity.js";
import { isGraded, type Assignment, type SourceNotebook } from "../../handout/assignment.js";
import { goesBy, hasId } from "../person.js";
import type { Roster } from "../roster/roster.js";
import { readHandIns, type Unused, type Version } from "./hand-ins.js";
import { copyNumber, versionsOf } from "./latest.js";
import { gatherStudents, type Student } from "./students.js";

export type Found = { source: SourceNotebook; notes: string[] } & (
  | {
      version: Version;
      seed: string;
      /** An id that the notebook signs in with, and that is not known to be anybody's. */
      strangeId?: string;
    }
  | { status: "missing" | "unreadable" }
);

export interface Submission extends Student {
  /** One for each graded notebook of the assignment. */
  work: Found[];
  /** In words, if it was late. */
  late?: string;
  /** For the instructor alone, since they may name other students. */
  cautions: string[];
  unused: Unused[];
}

export interface Intake {
  roster?: Roster;
  /** As "2026-10-01 12:00:00", in the time zone of the file names. */
  due?: string;
}

const MOST_NAMED = 5;

function inBrief(items: string[], separator = ", "): string {
  const rest = items.length > MOST_NAMED ? [`and ${items.length - MOST_NAMED} more`] : [];
  return [...items.slice(0, MOST_NAMED), ...rest].join(separator);
}

/** The student worked on the numbers of the id that they typed, so that is used unless there is reason to doubt it. */
function seedOf({ typed, label }: Version, student: Student, everyone: Student[]) {
  const own = student.student;
  if (typed === undefined || normalId(typed) === normalId(own)) return { seed: own, notes: [] };
  const isBlank = normalId(typed) === "";
  const isNamedById = label.layout === "plain" && !student.enrolled;
  if (!isBlank && !isNamedById && goesBy(student, typed)) return { seed: typed.trim(), notes: [] };
  const isAnothers = !isBlank && everyone.some((other) => other !== student && goesBy(other, typed));
  if (!isBlank && !isAnothers && !isNamedById && !student.enrolled) return { seed: typed.trim(), notes: [] };
  const note = `The notebook ${isBlank ? "does not sign in" : `signs in as "${typed}"`}; it was graded as "${own}".`;
  return { seed: own, notes: [note], strangeId: isAnothers ? undefined : typed };
}

function lateness({ label: { late, time } }: Version, due?: string): string | undefined {
  if (late) return "Handed in late.";
  return time && due && time > due ? `Handed in late, at ${time}.` : undefined;
}

/** Canvas's names show another attempt only by its being late. */
function laterAttempts({ handIns }: Student, graded: Version[]): string[] {
  const later = handIns.filter(({ label: { time, late } }) =>
    graded.every(
      ({ label }) => label.layout !== "plain" && (time && label.time ? time > label.time : late && !label.late),
    ),
  );
  if (graded.length === 0 || later.length === 0) return [];
  return [
    `A later attempt has no answers that can be read, so it does not count: ${inBrief(later.map(({ path }) => path))}.`,
  ];
}

function submissionOf(student: Student, everyone: Student[], { notebooks }: Assignment, intake: Intake): Submission {
  const { handIns, enrolled, isMatchedByFile, mayBe = [] } = student;
  const versions = handIns.flatMap((handIn) => handIn.versions);
  const [damaged, others] = [handIns.flatMap((handIn) => handIn.damaged), handIns.flatMap((handIn) => handIn.others)];
  const damage =
    damaged.length > 0
      ? [
          inBrief(
            damaged.map(({ reason }) => reason),
            " ",
          ),
        ]
      : [];
  const reasons = new Map(versions.map((version) => [version, "it holds none of the assignment's exercises"]));

  const work = notebooks.filter(isGraded).map((source): Found => {
    if (handIns.length === 0) return { source, status: "missing", notes: ["Nothing was handed in."] };
    const [version, ...earlier] = versionsOf(source, notebooks, versions);
    if (!version && damaged.length > 0) return { source, status: "unreadable", notes: damage };
    if (!version) {
      const files = [...versions, ...others].map(({ path }) => path);
      const instead = files.length > 0 ? [`Found only ${inBrief(files)}.`] : [];
      return {
        source,
        status: "missing",
        notes: [`No notebook with the cells of ${source.path} was handed in.`, ...instead],
      };
    }
    for (const other of earlier) reasons.set(other, `${version.path} counts in its place`);
    const choice =
      earlier.length > 0 ? [`Graded ${version.path}, and not ${inBrief(earlier.map(({ path }) => path))}.`] : [];
    const { notes, ...seed } = seedOf(version, student, everyone);
    return { source, version, ...seed, notes: [...damage, ...choice, ...notes] };
  });

  const graded = work.flatMap((found) => ("version" in found ? [found.version] : []));
  const passedOver = [...reasons].flatMap(([version, reason]) =>
    graded.includes(version) ? [] : [{ path: version.path, reason }],
  );
  const late = graded.map((version) => lateness(version, intake.due)).find(Boolean) ?? enrolled?.late;
  const cautions = laterAttempts(student, graded);
  if (intake.roster && !enrolled) {
    cautions.push(
      "Not found on the roster, so not in upload.csv. To match them, rename their notebook ID.ipynb where it lies, with an id from the roster, and grade again with --regrade.",
    );
  }
  if (isMatchedByFile) cautions.push(`Matched to the roster only by the name of a file in ${handIns[0].path}.`);
  if (mayBe.length > 0) cautions.push(`Work that matches nobody on the roster may be theirs: ${inBrief(mayBe)}.`);
  // Two students taken for one would show here.
  if (new Set(versions.map(({ typed }) => normalId(typed ?? "")).filter(Boolean)).size > 1) {
    cautions.push(
      `Their notebooks sign in under different ids: ${inBrief([...new Set(versions.flatMap(({ typed }) => typed || []))])}.`,
    );
  }
  return { ...student, work, late, cautions, unused: [...damaged, ...passedOver, ...others] };
}

function flagSharedIds(submissions: Submission[]): void {
  const users = new Map<string, Set<Submission>>();
  for (const submission of submissions) {
    for (const found of submission.work) {
      const ids = "version" in found ? [found.seed, found.version.typed ?? ""] : [];
      for (const id of ids.map(normalId).filter(Boolean)) users.set(id, (users.get(id) ?? new Set()).add(submission));
    }
  }
  for (const [id, sharers] of users) {
    for (const submission of sharers.size > 1 ? sharers : []) {
      const others = [...sharers].filter((other) => other !== submission).map(({ student }) => student);
      submission.cautions.push(`Shares the id "${id}" with ${inBrief(others)}.`);
    }
  }
}

/** `strays` are the files that are nobody's. Nothing is run, and nothing is written. */
export async function readSubmissions(assignment: Assignment, source: string, intake: Intake = {}) {
  const isWork = (name: string) =>
    name === "notebooks" || assignment.notebooks.some((notebook) => copyNumber(name, notebook) !== undefined);
  const isKnownId = (id: string) => intake.roster?.students.some((enrolled) => hasId(enrolled, id)) ?? false;
  const { handIns, strays } = await readHandIns(source, isWork, isKnownId);
  const students = gatherStudents(handIns, intake.roster);
  const submissions = students.map((student) => submissionOf(student, students, assignment, intake));
  flagSharedIds(submissions);
  return { submissions, strays };
}
