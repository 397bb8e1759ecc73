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

/** Leaves alone an attribute that is right, since any change has the browser work out styles again. */
export function setAttributes(target: Element, attributes: Record<string, string | boolean>): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (target.getAttribute(name) !== String(value)) target.setAttribute(name, String(value));
  }
}

/** Unlike `disabled`, this leaves the keyboard's focus where it is. */
export const setAvailable = (control: HTMLElement, available: boolean): void =>
  setAttributes(control, { "aria-disabled": !available });

export function setText(target: Element, text: string): void {
  if (target.textContent !== text) target.textContent = text;
}

function patch(target: Node, wanted: Node): void {
  const [present, fresh] = [[...target.childNodes], [...wanted.childNodes]];
  fresh.forEach((node, at) => {
    const old = present[at];
    if (!old) target.appendChild(node);
    else if (old.isEqualNode(node)) return;
    else if (node.hasChildNodes() && old.cloneNode().isEqualNode(node.cloneNode())) patch(old, node);
    else old.replaceWith(node);
  });
  for (const old of present.slice(fresh.length)) old.remove();
}

/** Like setting `innerHTML`, but what is unchanged stays: laying out a picture's text costs more than solving. */
export function setMarkup(target: Element, markup: string): void {
  const template = document.createElement("template");
  template.innerHTML = markup;
  patch(target, template.content);
}
