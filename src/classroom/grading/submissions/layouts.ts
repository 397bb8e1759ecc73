/** What the name of a file or folder says about whose work it is, as each learning platform writes names. */
import type { Entry } from "./tree.js";

export interface Label {
  layout: "plain" | "Canvas" | "Moodle" | "Blackboard";
  /** The student, as the gradebook names them when there is no roster. */
  id: string;
  /** The platform's own number for them, which they are unlikely to know. */
  number?: string;
  /** Their name, as far as the file's shows it. */
  name?: string;
  /** Blackboard only: the assignment's title and the username, which underscores do not part reliably. */
  titleAndUser?: string;
  /** Larger for a later attempt. */
  attempt: number;
  /** Blackboard only, as "2026-10-01 12:00:00". */
  time?: string;
  late?: boolean;
  /** What the student called the file. */
  original: string;
}

const CANVAS = /^(?:(.*?)_)??(late_)?([1-9]\d*)_(?:([1-9]\d*)_(.+)|((?:text|link)\.html))$/is;
const MOODLE = /^(.*?)_+(\d+)_assignsubmission_[a-z]+(?:_(.*))?$/s;
const BLACKBOARD = /^(.+)_attempt_(\d{4}-\d\d-\d\d)-(\d\d-\d\d-\d\d)(?:_(.+)|\.txt)$/s;

/** Some browsers add an extension of their own to a download. */
export const NOTEBOOK_NAME = /\.ipynb(\.json|\.txt)?$/i;

/** What a browser adds to the name of a second download. */
export const COPY_NUMBER = / ?\((\d+)\)$/;

export const stemOf = (name: string): string => name.replace(NOTEBOOK_NAME, "").replace(/\.zip$/i, "");

export function platformLabel(fileName: string): Label | undefined {
  const moodle = MOODLE.exec(fileName);
  if (moodle) {
    const [, name, number, original = ""] = moodle;
    return { layout: "Moodle", id: `${name}_${number}`, number, name, attempt: 0, original };
  }
  const blackboard = BLACKBOARD.exec(fileName);
  if (blackboard) {
    const [, titleAndUser, day, hour, original = ""] = blackboard;
    const time = `${day} ${hour.replaceAll("-", ":")}`;
    const attempt = Number(time.replace(/\D/g, ""));
    return { layout: "Blackboard", id: titleAndUser, titleAndUser, attempt, time, original };
  }
  const canvas = CANVAS.exec(fileName);
  if (!canvas) return undefined;
  const [, name, late, number, upload = "0", original = canvas[6]] = canvas;
  const id = name ? `${name}_${number}` : number;
  return { layout: "Canvas", id, number, name, attempt: Number(upload), late: Boolean(late), original };
}

/** ID.ipynb, ID.zip or ID/. Any other file is nobody's. */
export function plainLabel({ name, kind }: Entry): Label | undefined {
  if (kind === "ignored" || (kind === "file" && !NOTEBOOK_NAME.test(name))) return undefined;
  const stem = kind === "folder" ? name : stemOf(name);
  return { layout: "plain", id: stem.replace(COPY_NUMBER, "") || stem, attempt: 0, original: name };
}

/** The ways to read a username off the end of `titleAndUser`, longest first. */
export function possibleUsernames(titleAndUser: string): string[] {
  const words = titleAndUser.split("_");
  return words.length === 1 ? words : words.slice(1).map((_, at) => words.slice(at + 1).join("_"));
}

/** Takes the title to be all that the whole class's names begin with. */
export function usernameAmong(titleAndUser: string, all: string[]): string {
  const isAfterTitle = (user: string) => all.every((other) => other.startsWith(titleAndUser.slice(0, -user.length)));
  return possibleUsernames(titleAndUser).findLast(isAfterTitle) ?? titleAndUser;
}

/** The first line of the text file that Blackboard adds to each attempt: "Name: First Last (username)". */
export function readReceipt(text: string): { name: string; username: string } | undefined {
  const [, name, username] = /^\uFEFF?[^:\n]+: *(.*?) *\(([^()\n]+)\)\s*$/.exec(text.split("\n")[0]) ?? [];
  return username ? { name, username } : undefined;
}
