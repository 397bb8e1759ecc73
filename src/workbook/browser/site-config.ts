/** What the site's builder tells our extension, as part of the page's configuration. */
export interface SiteConfig {
  /** By their paths in the file browser. `version` changes with the content. */
  published: Record<string, { version: string; size: number }>;
  publishedAt: string;
  /** The notebooks that a student is to hand in. */
  handIn: string[];
  /** Addresses from the site's root. */
  scripts: { checker: string; runner: string; plotly: string };
}

/** The configuration as the page's first script completes it. */
export interface PageConfig {
  site: SiteConfig;
  baseUrl: string;
  /** Set only when the browser refuses storage, and files are held in memory instead. */
  contentsStorageDrivers?: string[];
}
