/** A check's input: named numbers, lists and objects that can be cloned. */
export type Case = object;

/** Enough to whittle a list of thousands down by halves, and few enough to keep a check instant. */
const MOST_ATTEMPTS = 200;

/** The input with a stretch of one list left out, longest stretches first. No list is emptied. */
function* smallerThan<Input extends Case>(input: Input): Generator<Input> {
  const lists = Object.entries(input).filter((entry): entry is [string, unknown[]] => Array.isArray(entry[1]));
  for (const [name, list] of lists) {
    for (let cut = Math.floor(list.length / 2); cut >= 1; cut = Math.floor(cut / 2)) {
      for (let at = 0; at < list.length; at += cut) {
        yield { ...input, [name]: [...list.slice(0, at), ...list.slice(at + cut)] };
      }
    }
  }
}

/** Drops items from the input's lists for as long as it still fails. */
export function shrink<Input extends Case>(input: Input, fails: (input: Input) => boolean): Input {
  let smallest = input;
  let candidates = smallerThan(smallest);
  for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    const { value, done } = candidates.next();
    if (done) break;
    if (fails(value)) candidates = smallerThan((smallest = value));
  }
  return smallest;
}
