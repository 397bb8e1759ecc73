/** The cells of this session, for `history_request`. */

interface Entry {
  line: number;
  input: string;
  output: string | null;
}

interface Query {
  hist_access_type?: string;
  output?: boolean;
  session?: number;
  start?: number;
  stop?: number;
  n?: number;
  pattern?: string;
  unique?: boolean;
}

const SESSION = 1;

function globToRegExp(glob: string): RegExp {
  const escaped = glob.replace(/[^*?\w]/g, "\\$&");
  return new RegExp(`^${escaped.replaceAll("*", ".*").replaceAll("?", ".")}$`, "s");
}

export class History {
  private readonly entries: Entry[] = [];

  add(entry: Entry): void {
    this.entries.push(entry);
  }

  find(query: Query): unknown[] {
    const found = this.select(query);
    return found
      .slice(Math.max(0, found.length - (query.n ?? Infinity)))
      .map(({ line, input, output }) => [SESSION, line, query.output ? [input, output] : input]);
  }

  private select({ hist_access_type: access, session, start, stop, pattern, unique }: Query): Entry[] {
    if (access === "range") {
      const isThisSession = !session || session === SESSION;
      return this.entries.filter(({ line }) => isThisSession && line >= (start ?? 0) && line < (stop ?? Infinity));
    }
    if (access !== "search") return this.entries;
    const wanted = globToRegExp(pattern ?? "*");
    const matches = this.entries.filter(({ input }) => wanted.test(input));
    return unique
      ? matches.filter((entry) => matches.findLast(({ input }) => input === entry.input) === entry)
      : matches;
  }
}
