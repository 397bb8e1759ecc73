/** A scene as the part of an address after "#", such as `r=1&barriers=0:4&x=1,6&y=1,4&ids=A,B&view=plan`. */
import { counted } from "../problem/format.js";
import { badValue, describeValue, InputError } from "../problem/input-error.js";
import { optionsOf, toScene, type Scene } from "./scene.js";

/** Room for the largest instance at full precision, with ids of some length. */
export const LONGEST_ADDRESS = 16_000;

const NUMBERS = ["lambda", "grid", "step"];
const SWITCHES = ["plane", "presort"];
const WORDS = ["spare", "view"];
const KEYS = ["r", "barriers", "x", "y", "weights", "ids", ...NUMBERS, ...SWITCHES, ...WORDS];

// Half a surrogate pair cannot be encoded.
const encodeId = (id: string | number = ""): string => encodeURIComponent(String(id).replace(/\p{Cs}/gu, "\ufffd"));

/** The view comes last and is required, so an address that was cut short never passes for a smaller instance. */
export function toAddress(scene: Scene): string {
  const { range, barriers, sensors } = scene.instance;
  const { view, ...options } = optionsOf(scene);
  const fields = {
    r: range,
    barriers: barriers.map(({ start, end }) => `${start}:${end}`),
    x: sensors.map(({ x }) => x),
    ...(sensors.some(({ y }) => y) && { y: sensors.map(({ y = 0 }) => y) }),
    ...(sensors.some(({ weight }) => weight) && { weights: sensors.map(({ weight = 1 }) => weight) }),
    ...(sensors.some(({ id }) => id !== undefined) && { ids: sensors.map(({ id }) => encodeId(id)) }),
    ...options,
    view,
  };
  return Object.entries(fields)
    .map(([key, value]) => `${key}=${value}`)
    .join("&");
}

function decode(key: string, text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    throw badValue(key, text, "a % in it stands for no character");
  }
}

function readNumber(key: string, text: string): number {
  if (!/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text)) throw badValue(key, text, "it should be a number");
  return Number(text);
}

function readFields(address: string): Map<string, string> {
  if (address.length > LONGEST_ADDRESS) {
    throw new InputError("address", `It has ${address.length} characters, and at most ${LONGEST_ADDRESS} are read.`);
  }
  const fields = new Map<string, string>();
  for (const part of address.split("&")) {
    const [, key, value] = /^(\w+)=(.*)$/s.exec(part) ?? [];
    if (!KEYS.includes(key)) throw new InputError("address", `The part ${describeValue(part)} means nothing here.`);
    if (fields.has(key)) throw new InputError(key, `It gives "${key}" twice.`);
    fields.set(key, value);
  }
  const missing = ["r", "barriers", "x", "view"].find((key) => !fields.has(key));
  if (missing) throw new InputError(missing, `It has no "${missing}=", so it may have been cut short.`);
  return fields;
}

/** @throws InputError if the address is damaged or too long. */
export function fromAddress(address: string): Scene {
  const fields = readFields(address);
  const text = (key: string): string => decode(key, fields.get(key) ?? "");
  const items = (key: string): string[] => (text(key) === "" ? [] : text(key).split(","));
  const numbers = (key: string) => (fields.has(key) ? items(key).map((item) => readNumber(key, item)) : undefined);

  const barriers = items("barriers").map((item) => {
    const ends = item.split(":");
    if (ends.length !== 2) throw badValue("barriers", item, "it should be START:END");
    return { start: readNumber("barriers", ends[0]), end: readNumber("barriers", ends[1]) };
  });
  const x = numbers("x") ?? [];
  // Split before they are decoded, since an id may hold a comma.
  const id = fields
    .get("ids")
    ?.split(",")
    .map((item) => decode("ids", item));
  if (id && id.length !== x.length) {
    throw new InputError("ids", `It has ${counted(id.length, "id")} for ${counted(x.length, "sensor")}.`);
  }
  const given = (keys: string[], read: (key: string) => unknown) =>
    keys.filter((key) => fields.has(key)).map((key) => [key, read(key)]);
  const options = Object.fromEntries([
    ...given(NUMBERS, (key) => readNumber(key, text(key))),
    ...given(SWITCHES, (key) => (["true", "false"].includes(text(key)) ? text(key) === "true" : text(key))),
    ...given(WORDS, text),
  ]);
  const sensors = { x, y: numbers("y"), weight: numbers("weights"), id };
  return toScene({ range: readNumber("r", text("r")), barriers, sensors }, options);
}
