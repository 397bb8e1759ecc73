/** What each role's column may be called. */
export type Vocabulary<Role extends string = string> = Record<Role, readonly string[]>;

export const SENSOR_ROLES = ["id", "x", "y", "lat", "lon", "weight"] as const;
export type SensorRole = (typeof SENSOR_ROLES)[number];

/** The column of each role. `null` says that no column has it. */
export type Assignment = Partial<Record<SensorRole, number | null>>;

export const COORDINATE_WORDS: Vocabulary<"x" | "y" | "lat" | "lon"> = {
  x: ["x", "easting", "east"],
  y: ["y", "northing", "north"],
  lat: ["lat", "latitude"],
  lon: ["lon", "lng", "long", "longitude"],
};

export const BARRIER_WORDS: Vocabulary<"start" | "end"> = {
  start: ["start", "from", "begin", "left", "min", "a", "x1"],
  end: ["end", "to", "stop", "right", "max", "b", "x2"],
};

const UNIT_WORDS: Vocabulary = {
  m: ["m", "meter", "meters", "metre", "metres"],
  km: ["km"],
  cm: ["cm"],
  mm: ["mm"],
  ft: ["ft", "feet"],
  mi: ["mi", "miles"],
  deg: ["deg", "degree", "degrees", "dd"],
};

/** Words that leave a header's meaning as it is: `x_location` and `Sensor X in m` are both x. */
const FILLER = new Set([
  ...["location", "loc", "position", "pos", "coordinate", "coordinates", "coord", "coords", "axis", "value", "in"],
  ...["sensor", "node", "mote", "barrier", "point", "geometry", "utm", "gps", "wgs84", "decimal"],
  ...Object.values(UNIT_WORDS).flat(),
]);

const BRACKETED = /\([^()]*\)|\[[^[\]]*\]/g;
const LONGEST_HEADER = 200;

export function words(header: string): string[] {
  const spaced = header
    .slice(0, LONGEST_HEADER)
    .normalize("NFKC")
    .replace(/(\p{Ll}{3})(\p{Lu})(?!\p{Lu}\p{Ll})/gu, "$1 $2")
    .toLowerCase()
    .replace(/\b([xy])(pos|loc|coord)|(pos|loc|coord)([xy])\b/, "$1$3 $2$4");
  return spaced.match(/[\p{L}\p{N}]+/gu) ?? [];
}

const roleOfWord = <Role extends string>(word: string, vocabulary: Vocabulary<Role>): Role | undefined =>
  (Object.keys(vocabulary) as Role[]).find((role) => vocabulary[role].includes(word));

/** The role that a header names outright. */
export function roleOf<Role extends string>(header: string, vocabulary: Vocabulary<Role>): Role | undefined {
  const bare = header.replace(BRACKETED, " ");
  // The second reading is for letter case that only looks like camel case, as in "latITUDE".
  for (const reading of [bare, bare.toLowerCase()]) {
    const roles = words(reading)
      .filter((word) => !FILLER.has(word))
      .map((word) => roleOfWord(word, vocabulary));
    if (roles[0] && roles.every((role) => role === roles[0])) return roles[0];
  }
  return undefined;
}

/** The role that a header only mentions, as `x_old` and `y2` do. */
export function hintOf<Role extends string>(header: string, vocabulary: Vocabulary<Role>): Role | undefined {
  return words(header)
    .map((word) => roleOfWord(word, vocabulary) ?? roleOfWord(word.replace(/\d+$/, ""), vocabulary))
    .find((role) => role !== undefined);
}

const MEASURES = /^(err(or)?|sigma|std|sd|var|acc(el|uracy)?|vel(ocity)?|speed|delta|size|scale|dir(ection)?|count)$/;

/** x_error and vel_x mention an axis, and are no position. */
export const namesMeasure = (header: string): boolean => words(header).some((word) => MEASURES.test(word));

const bareName = (header: string): string =>
  words(header.replace(BRACKETED, " "))
    .filter((word) => !FILLER.has(word))
    .join(" ");

export const namesTime = (header: string): boolean =>
  /^((sim|gps|date|utc) ?)?(t|time ?(stamp|step)?|epoch|step|frame|tick)( (s|ms|sec|utc))?$/.test(bareName(header));

export const namesRange = (header: string): boolean =>
  /^((sensing|coverage|detection) )?(r|range|radius)$/.test(bareName(header));

export const unitOf = (header: string): string | undefined => hintOf(header, UNIT_WORDS);

/** Not "weight (kg)": a sensor's mass is not the price of its moves. */
export const namesWeight = (header: string): boolean => /^(sensor |cost )?weights?$/.test(words(header).join(" "));

const ID_HEADERS = [
  /^id$/,
  /^(sensor|node|mote|device|station) ?(id|no|number|name)$/,
  /^(name|label|sensor|node|mote|device|station|uid|uuid|serial|identifier)$/,
  / (id|name)$/,
];

/** How surely a header names the sensors: 0 is surest, and Infinity is not at all. */
export function idRank(header: string): number {
  const rank = ID_HEADERS.findIndex((pattern) => pattern.test(words(header).join(" ")));
  return rank < 0 ? Infinity : rank;
}
