/// <reference lib="dom" />
/// <reference lib="dom.iterable" />

/** An element with these attributes. Strings among the children stay text. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

export function button(label: string, act: () => void, title?: string): HTMLButtonElement {
  const made = element("button", { type: "button", ...(title && { title }) }, label);
  made.addEventListener("click", act);
  return made;
}

/** Unlike `disabled`, this leaves the keyboard's focus where it is. */
export const setAvailable = (control: HTMLElement, available: boolean): void =>
  control.setAttribute("aria-disabled", String(!available));
