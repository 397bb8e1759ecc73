/** Gathers what was handed in by student, and matches the students to the roster. */
import { goesBy, hasId, hasName, hasNameInOrder, type Person } from "../person.js";
import type { Enrolled, Roster } from "../roster/roster.js";
import type { HandIn } from "./hand-ins.js";
import { possibleUsernames, stemOf, usernameAmong } from "./layouts.js";

export interface Student extends Person {
  /** What the gradebook calls them. */
  student: string;
  name?: string;
  enrolled?: Enrolled;
  handIns: HandIn[];
  /** Whether only the name of a file inside their submission matched them to the roster. */
  isMatchedByFile?: boolean;
  /** If they seem to have sent nothing: the senders who match nobody, and could be them. */
  mayBe?: string[];
}

const only = <Item>(items: Item[]): Item | undefined => (items.length === 1 ? items[0] : undefined);

function groupBy<Item, Key>(items: Item[], keyOf: (item: Item) => Key): Item[][] {
  const groups = new Map<Key, Item[]>();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return [...groups.values()];
}

/** Who the names of these files say that their sender is. */
function byFileNames(handIns: HandIn[], everyone: HandIn[]): Student {
  const { id, number, name, titleAndUser } = handIns[0].label;
  if (!titleAndUser)
    return { student: id, ids: [id, ...(number ? [number] : [])], names: name ? [name] : [], name, handIns };
  const receipt = handIns.map((handIn) => handIn.receipt).find((each) => each && id.endsWith(`_${each.username}`));
  const all = everyone.flatMap(({ label }) => label.titleAndUser ?? []);
  const student = receipt?.username ?? usernameAmong(titleAndUser, all);
  const names = receipt?.name ? [receipt.name] : [];
  return { student, ids: [student], names, name: names[0], handIns };
}

const typedIds = ({ handIns }: Student) =>
  handIns.flatMap(({ versions }) => versions.flatMap(({ typed }) => typed || []));

/** Those of them whose id names a notebook, or a zip of one, inside the sender's folder. */
function namedByFile({ handIns }: Student, among: Enrolled[]): Enrolled[] {
  const stems = handIns.flatMap(({ path: top, versions, damaged }) =>
    [...versions, ...damaged].flatMap(({ path }) => path.slice(top.length).split("/").filter(Boolean).map(stemOf)),
  );
  return among.filter((enrolled) => stems.some((stem) => hasId(enrolled, stem)));
}

const namesakesOf = ({ name, student }: Student, students: Enrolled[]) =>
  students.filter((enrolled) => hasName(enrolled, name ?? student));

/** Whether the roster has the numbers of the sender's platform, which leave no doubt. */
function isNumberedIn({ handIns: [{ label }] }: Student, { platform }: Roster): boolean {
  return label.number !== undefined && label.layout === platform;
}

function findEnrolled(sender: Student, roster: Roster): Enrolled | undefined {
  const { students } = roster;
  const { layout, number, titleAndUser } = sender.handIns[0].label;
  if (isNumberedIn(sender, roster)) return students.find((enrolled) => enrolled.number === number);
  if (layout === "plain" || titleAndUser) {
    const hasReceipt = sender.names.length > 0;
    for (const id of titleAndUser && !hasReceipt ? possibleUsernames(titleAndUser) : [sender.student]) {
      const holders = students.filter((enrolled) => hasId(enrolled, id));
      if (holders.length > 0) return only(holders) ?? only(holders.filter((enrolled) => enrolled.id === id));
    }
  }
  const namesakes = namesakesOf(sender, students);
  // Canvas puts the family name first, so its order would point to the wrong one.
  const { name = "" } = sender;
  const inOrder = layout === "Canvas" ? [] : namesakes.filter((enrolled) => hasNameInOrder(enrolled, name));
  const signedIn = namesakes.filter((enrolled) => typedIds(sender).some((id) => hasId(enrolled, id)));
  // Where the order of the name and the typed id disagree, a person must decide.
  const agreed =
    inOrder.length > 0 && signedIn.length > 0
      ? inOrder.filter((each) => signedIn.includes(each))
      : [...inOrder, ...signedIn];
  return only(namesakes) ?? only(namedByFile(sender, namesakes)) ?? only(agreed);
}

/** Which of those who sent nothing could be a sender who matches nobody. With no clue, that is all of them. */
function possibleOwners(sender: Student, absent: Enrolled[], roster: Roster): Enrolled[] {
  const namesakes = namesakesOf(sender, roster.students);
  const clues = [...namesakes, ...namedByFile(sender, absent)];
  const likely = absent.filter(
    (enrolled) => clues.includes(enrolled) || typedIds(sender).some((id) => goesBy(enrolled, id)),
  );
  return likely.length > 0 || namesakes.length > 0 || isNumberedIn(sender, roster) ? likely : absent;
}

/** One for each sender, and with a roster one more for each student on it who sent nothing. */
export function gatherStudents(handIns: HandIn[], roster?: Roster): Student[] {
  const senders = groupBy(handIns, ({ label }) => `${label.layout} ${label.number ?? label.id}`).map((own): Student => {
    const sender = byFileNames(own, handIns);
    return { ...sender, enrolled: roster && findEnrolled(sender, roster) };
  });
  const numberOf = ({ handIns }: Student) => handIns[0].label.number;
  for (const rivals of groupBy(senders.filter(numberOf), ({ enrolled }) => enrolled)) {
    // Two of the platform's users are never one student, however alike their names.
    if (rivals.length > 1) for (const rival of rivals) rival.enrolled = undefined;
  }
  // Students name files too, so a file's name never takes a row that is otherwise matched.
  const free = (roster?.students ?? []).filter((enrolled) => !senders.some((sender) => sender.enrolled === enrolled));
  const unmatched = senders.filter(({ enrolled }) => !enrolled);
  for (const [sender, ...rivals] of groupBy(unmatched, (each) => only(namedByFile(each, free)))) {
    sender.enrolled = rivals.length === 0 ? only(namedByFile(sender, free)) : undefined;
    sender.isMatchedByFile = sender.enrolled !== undefined;
  }

  const present = groupBy(senders, (sender) => sender.enrolled ?? sender.student).map((same): Student => {
    const { enrolled, name, student, isMatchedByFile } = same[0];
    const people = [...same, ...(enrolled ? [enrolled] : [])];
    const plain = same.find((sender) => sender.handIns[0].label.layout === "plain");
    return {
      student: plain?.student ?? enrolled?.id ?? student,
      name: enrolled?.name ?? name,
      ids: people.flatMap(({ ids }) => ids),
      names: people.flatMap(({ names }) => names),
      enrolled,
      isMatchedByFile,
      handIns: same.flatMap((sender) => sender.handIns),
    };
  });
  const silent = (roster?.students ?? []).filter(
    (enrolled) => !enrolled.isDummy && !present.some((student) => student.enrolled === enrolled),
  );
  const strangers = present.flatMap((sender) =>
    roster && !sender.enrolled ? [{ id: sender.student, owners: possibleOwners(sender, silent, roster) }] : [],
  );
  const absent = silent.map((enrolled): Student => {
    const mayBe = strangers.filter(({ owners }) => owners.includes(enrolled)).map(({ id }) => id);
    return { ...enrolled, student: enrolled.id, enrolled, handIns: [], mayBe };
  });
  return [...present, ...absent].sort((a, b) => a.student.localeCompare(b.student, "en", { numeric: true }));
}
