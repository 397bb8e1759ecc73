/** Text that Plotly shows as it is, taking none of it for markup, TeX or a template. Use it on ids and file names. */
export function escapeLabel(text: string | number): string {
  return String(text).replace(/[&<>$%]/g, (character) => `&#${character.charCodeAt(0)};`);
}

const NAMED_ENTITIES = new Map(Object.entries({ amp: "&", lt: "<", gt: ">", nbsp: " " }));

/** What a label reads as once Plotly has drawn it. */
export function plainText(label: string): string {
  return label
    .replace(/<br>/g, " ")
    .replace(/<\/?[a-z][^>]*>/g, "")
    .replace(/&(?:#(\d+)|(\w+));/g, (entity, code, name) =>
      code ? String.fromCharCode(Number(code)) : (NAMED_ENTITIES.get(name) ?? entity),
    );
}

/** A number cut to a label's length. Digits before the point are all kept. */
export function shortNumber(value: number, digits = 4): string {
  if (!Number.isFinite(value)) return String(value).replace("Infinity", "∞");
  return String(Math.abs(value) >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits)));
}

/** Breaks a label between words, since Plotly would let it run off the figure. */
export function wrapLabel(label: string, width: number): string {
  let used = 0;
  return label.replace(/(^| |<br>)((?:<(?!br>)[a-z/][^>]*>|(?!<br>)[^ ])*)/g, (_, gap: string, word: string) => {
    const length = plainText(word).length;
    const breaks = gap === "<br>" || (gap === " " && used + 1 + length > width);
    used = breaks ? length : used + gap.length + length;
    return (breaks ? "<br>" : gap) + word;
  });
}
