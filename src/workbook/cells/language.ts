/** How a notebook's metadata names our kernel. */
export const KERNELSPEC = { display_name: "TypeScript (barrier-coverage)", language: "typescript", name: "tslab" };

/** What either kernel tells Jupyter. A notebook that stores anything else counts as modified once it is opened. */
export const LANGUAGE_INFO = {
  codemirror_mode: { mode: "typescript", name: "javascript", typescript: true },
  file_extension: ".ts",
  mimetype: "text/typescript",
  name: "typescript",
  version: "6.0",
};
