import { unitOf } from "./headers.js";
import { looksLikeValue } from "./positions.js";
import { cellText, isBlank, SAMPLE_ROWS, type Quest, type Row } from "./table.js";

/** Where the table lies among titles, comments and blank rows. */
export interface Layout {
  headers?: string[];
  /** Whether the headers name a wanted column. */
  recognised: boolean;
  /** The indices of the header and of the first row below it and its units. */
  headerAt?: number;
  bodyAt: number;
  width: number;
  sample: Row[];
}

const COMMENT_MARK = /^\s*(?:#+|\/\/|%|```)/;
const SPREADSHEET_ERROR = /^\s*#(?:N\/A|[A-Z/0]+[!?])/;

/**
 * "#7,1,2" may be sensor #7, so it is a comment only where the first column must hold a number.
 * "# 7,1,2" always is one.
 */
export function isComment(row: Row, startsWithNumber = false): boolean {
  const first = row[0];
  if (typeof first !== "string" || !COMMENT_MARK.test(first) || SPREADSHEET_ERROR.test(first)) return false;
  return startsWithNumber || !/^\s*[#%]\S/.test(first) || !row.some(looksLikeValue);
}

export function filledWidth(row: Row): number {
  let width = row.length;
  while (width > 0 && isBlank(row[width - 1])) width--;
  return width;
}

const isData = (row: Row): boolean => row.some(looksLikeValue) && !isComment(row);
const filledCells = (row: Row): number => row.filter((cell) => !isBlank(cell)).length;

/** The greater, on a tie. */
function commonest(counts: number[]): number {
  const tally = new Map<number, number>();
  for (const count of counts) tally.set(count, (tally.get(count) ?? 0) + 1);
  return [...tally].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}

/** Splits at runs of spaces, but keeps quoted text, and a unit in brackets, with its cell. */
export function splitAtSpaces(line: string): string[] {
  const cells = line.match(/"(?:[^"]|"")*"(?!\S)|\S+(?: [([][^\s()[\]]*[)\]](?!\S))?/g) ?? [];
  return line.includes('"')
    ? cells.map((cell) => (/^".*"$/.test(cell) ? cell.slice(1, -1).replaceAll('""', '"') : cell))
    : cells;
}

/** The row as headers. A header may be commented out, or be separated in another way than the rows below it. */
function asHeaders(row: Row, width: number): string[] {
  let headers = row.map(cellText);
  if (isComment(row) && !(headers[0] === "#" && headers.length === width)) {
    const first = headers[0].replace(COMMENT_MARK, "").trim();
    headers = first ? [first, ...headers.slice(1)] : headers.slice(1);
  }
  if (filledWidth(headers) !== 1 || width < 2) return headers;
  const splits = [headers[0].split(/\s*[,;\t]\s*/), splitAtSpaces(headers[0])];
  return splits.find((split) => split.length === width) ?? headers;
}

function findNamedHeader(rows: Row[], width: number, quest: Quest): number | undefined {
  let best: { at: number; score: number; dataSince: boolean } | undefined;
  for (const [at, row] of rows.entries()) {
    const numbers = row.filter(looksLikeValue).length;
    if (numbers === row.length) {
      if (best && numbers > 0) best.dataSince = true;
      continue;
    }
    const headers = asHeaders(row, width);
    // Mostly numbers make a data row, or a line of metadata such as "Latitude,34.1".
    const names = numbers < filledCells(row) / 2 ? headers.filter(quest.recognises) : [];
    // Beside digits, a lone "North" is a district or part of an address.
    const isPlace =
      names.length === 1 && /^(north|east|long)$/i.test(names[0]) && headers.some((text) => /^\W?\d/.test(text));
    const named = isPlace ? 0 : names.length;
    const fits = headers.length === width || (headers.length === width - 1 && !isComment(row));
    const score = named === 0 || (isComment(row) && !fits) ? 0 : Math.min(named, 2) + (fits ? 2 : 0);
    if (score > 0 && (!best || score > best.score || (score === best.score && !best.dataSince && !isComment(row)))) {
      // One name among the cells of a bare table is more likely an id, such as "north", than a header.
      const amidData = named === 1 && rows.slice(0, at).some((above) => isData(above) && above.length === width);
      if (!amidData || numbers === 0) best = { at, score, dataSince: false };
    } else if (best && numbers > 0) best.dataSince = true;
  }
  return best?.at;
}

/** What pandas writes above columns that have no names: ",0,1". */
const isNumberedHeader = (row: Row): boolean =>
  row.length > 2 && row.every((cell, column) => cellText(cell) === (column === 0 ? "" : String(column - 1)));

/** A row of units, or a ruled line, such as may follow a header. */
function isUnderline(row: Row): boolean {
  const texts = row.map(cellText).filter((text) => text !== "");
  if (texts.length === 0 || row.some(looksLikeValue)) return false;
  const isUnit = (text: string): boolean => /^[([]?[\p{L}°%]{1,7}[)\]]?$/u.test(text) && unitOf(text) !== undefined;
  const bracketed = (text: string): boolean => /^[([]\D*[)\]]$/.test(text);
  if (texts.filter(isUnit).length >= Math.min(2, row.length)) return true;
  return texts.every((text) => bracketed(text) || /^[-=:+ ]+$/.test(text));
}

export function findLayout(rows: Row[], quest: Quest): Layout {
  const width = commonest(rows.filter(isData).map((row) => row.length));
  let headerAt = findNamedHeader(rows, width, quest);
  const recognised = headerAt !== undefined;
  let headers = headerAt === undefined ? undefined : asHeaders(rows[headerAt], width);
  let bodyAt = 0;
  if (headerAt === undefined) {
    const usual = commonest(rows.filter(isData).map(filledCells));
    // A lone cell, or a few under a label, make a title; anything that starts with a number is data.
    const startsBody = (row: Row): boolean => isData(row) && (looksLikeValue(row[0]) || filledCells(row) >= usual - 1);
    bodyAt = Math.max(0, rows.findIndex(startsBody));
    const above = rows.slice(0, bodyAt).findLastIndex((row) => filledCells(row) > 0 && !isComment(row));
    if (rows.length > 0 && isNumberedHeader(rows[bodyAt])) headerAt = bodyAt;
    else if (above >= 0 && filledCells(rows[above]) >= Math.max(Math.min(usual, 2), usual - 1)) headerAt = above;
    if (headerAt !== undefined) headers = rows[headerAt].map(cellText);
  }
  if (headerAt !== undefined) bodyAt = headerAt + (isUnderline(rows[headerAt + 1] ?? []) ? 2 : 1);
  const body = rows.slice(bodyAt).filter((row) => filledCells(row) > 0 && !isComment(row));
  return { headers, recognised, headerAt, bodyAt, width, sample: body.slice(0, SAMPLE_ROWS) };
}
