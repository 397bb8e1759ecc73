/** Modules that the site's bundler writes; see ../kernel-bundle.ts. */

declare module "site:declarations" {
  /** The text of each file of types, by its path. */
  const declarations: Record<string, string>;
  export default declarations;
}

declare module "site:packages" {
  /** What a cell may import, each fetched on first use. */
  const packages: Record<string, () => Promise<object>>;
  export default packages;
}
