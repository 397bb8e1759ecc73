/** Gathers what was handed in by student, and matches the students to the roster. */
import { hasId, hasName, type Person } from "../person.js";
import type { Enrolled, Roster } from "../roster/roster.js";
import type { HandIn } from "./hand-ins.js";
import { possibleUsernames, usernameAmong } from "./layouts.js";

export interface Student extends Person {
  /** What the gradebook calls them. */
  student: string;
  name?: string;
  enrolled?: Enrolled;
  handIns: HandIn[];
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

function findEnrolled(sender: Student, { students, platform }: Roster): Enrolled | undefined {
  const { layout, number, titleAndUser } = sender.handIns[0].label;
  if (number && layout === platform) return students.find((enrolled) => enrolled.number === number);
  if (layout === "plain" || titleAndUser) {
    const hasReceipt = sender.names.length > 0;
    for (const id of titleAndUser && !hasReceipt ? possibleUsernames(titleAndUser) : [sender.student]) {
      const holders = students.filter((enrolled) => hasId(enrolled, id));
      if (holders.length > 0) return only(holders) ?? only(holders.filter((enrolled) => enrolled.id === id));
    }
  }
  const namesakes = students.filter((enrolled) => hasName(enrolled, sender.name ?? sender.student));
  const typed = sender.handIns.flatMap(({ versions }) => versions.flatMap((version) => version.typed ?? []));
  return only(namesakes) ?? only(namesakes.filter((enrolled) => typed.some((id) => hasId(enrolled, id))));
}

/** One for each sender, and with a roster one more for each student on it who sent nothing. */
export function gatherStudents(handIns: HandIn[], roster?: Roster): Student[] {
  const senders = groupBy(handIns, ({ label }) => `${label.layout} ${label.number ?? label.id}`).map((own) => {
    const sender = byFileNames(own, handIns);
    return { ...sender, enrolled: roster && findEnrolled(sender, roster) };
  });
  const numberOf = ({ handIns }: Student) => handIns[0].label.number;
  for (const rivals of groupBy(senders.filter(numberOf), ({ enrolled }) => enrolled)) {
    // Two of the platform's users are never one student, however alike their names.
    if (rivals.length > 1) for (const rival of rivals) rival.enrolled = undefined;
  }

  const present = groupBy(senders, (sender) => sender.enrolled ?? sender.student).map((same): Student => {
    const { enrolled, name, student } = same[0];
    const people = [...same, ...(enrolled ? [enrolled] : [])];
    const plain = same.find((sender) => sender.handIns[0].label.layout === "plain");
    return {
      student: plain?.student ?? enrolled?.id ?? student,
      name: enrolled?.name ?? name,
      ids: people.flatMap(({ ids }) => ids),
      names: people.flatMap(({ names }) => names),
      enrolled,
      handIns: same.flatMap((sender) => sender.handIns),
    };
  });
  const absent = (roster?.students ?? [])
    .filter((enrolled) => !enrolled.isDummy && !present.some((student) => student.enrolled === enrolled))
    .map((enrolled): Student => ({ ...enrolled, student: enrolled.id, enrolled, handIns: [] }));
  return [...present, ...absent].sort((a, b) => a.student.localeCompare(b.student, "en", { numeric: true }));
}
