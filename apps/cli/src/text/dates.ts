// Dates are read here and never by `Date.parse`, which depends on the machine's time zone.
import { LONGEST_VALUE } from "./numbers.js";

export const DATE_ORDERS = ["dmy", "mdy", "ymd"] as const;

/** The order of day, month and year in a date such as 01/02/03. */
export type DateOrder = (typeof DATE_ORDERS)[number];

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** A date as it was written, before its order is known. */
export interface WrittenDate {
  readonly parts: readonly [string, string, string];
  /** Set where the form itself tells it. */
  readonly order?: DateOrder;
  /** Milliseconds since midnight, if a time was written. */
  readonly clock?: number;
  /** Minutes ahead of UTC, if a zone was written. */
  readonly offset?: number;
}

const MONTHS =
  "january february march april may june july august september october november december".split(
    " ",
  );
const CLOCK = /^(\d{1,4}):([0-5]\d)(?::([0-5]\d|60)(?:[.,](\d+))?)?(?: ?([ap])\.?m\.?)?$/i;
const TIME_OF_DATE =
  /(?:T|,? +|_)(\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)?(?: ?[ap]\.?m\.?)?) ?(Z|UTC|GMT)?(?:([+-])([01]\d)(?::?([0-5]\d))?)?$/i;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i;

/** POSIX reads the years 69 to 99 as 19xx, and the rest as 20xx. */
export const FIRST_SHORT_YEAR = 1969;

/** Milliseconds in a time of day or a duration, such as 13:05, 1:05:30.5 PM or 36:00; else NaN. */
export function parseClock(text: string): number {
  const match = CLOCK.exec(text);
  if (!match) return NaN;
  const [, hourText, minutes, seconds = "0", fraction = "0", half] = match;
  let hours = Number(hourText);
  if (half) {
    if (hours > 12) return NaN;
    hours = (hours % 12) + (half.toLowerCase() === "p" ? 12 : 0);
  }
  const whole = hours * HOUR + Number(minutes) * MINUTE + Number(seconds) * SECOND;
  return whole + Number(`0.${fraction}e3`);
}

/** Takes a date apart, with its time and zone if it has them. The calendar is not checked. */
export function splitDate(written: string): WrittenDate | undefined {
  if (written.length > LONGEST_VALUE) return undefined;
  const text = /[^ -~]/.test(written) ? written.normalize("NFKC") : written;
  const time = TIME_OF_DATE.exec(text);
  if (!time) return splitDay(text);
  const day = splitDay(text.slice(0, time.index));
  if (!day) return undefined;
  const [, clock, universal, sign, hours, minutes = "0"] = time;
  let offset = universal ? 0 : undefined;
  if (sign) offset = (sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes));
  return { parts: day.parts, order: day.order, clock: parseClock(clock), offset };
}

function splitDay(text: string): WrittenDate | undefined {
  let match = /^(\d{4})([-/.])(\d\d?)\2(\d\d?)$/.exec(text);
  if (match) return { parts: [match[1], match[3], match[4]], order: "ymd" };
  match = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/.exec(text);
  if (match) return { parts: [match[1], match[3], match[4]] };
  match = /^(\d{4})[-/M](\d\d?)$/.exec(text);
  if (match) return { parts: [match[1], match[2], "1"], order: "ymd" };
  match = /^(\d\d?)[-/](\d{4})$/.exec(text);
  if (match) return { parts: [match[2], match[1], "1"], order: "ymd" };
  match = /^(\d{4})[- ]?Q([1-4])$/.exec(text);
  if (match) return { parts: [match[1], String(3 * Number(match[2]) - 2), "1"], order: "ymd" };
  return splitNamedDay(text.replace(WEEKDAY, ""));
}

function splitNamedDay(text: string): WrittenDate | undefined {
  const words = text.replace(/(?<=\d)(?:st|nd|rd|th)\b/i, "").split(/[-/., ]+/);
  const place = words.findIndex((word) => /^[a-z]{3,9}$/i.test(word));
  if (place < 0 || place > 1) return undefined;
  const [name] = words.splice(place, 1);
  const month = MONTHS.findIndex((candidate) => candidate.startsWith(name.toLowerCase())) + 1;
  if (words[0]?.length === 4) words.reverse();
  const numbers = /^(?:(\d\d?) (\d{4}|\d\d)|(\d{4}))$/.exec(words.join(" "));
  if (month === 0 || !numbers) return undefined;
  return { parts: [numbers[2] ?? numbers[3], String(month), numbers[1] ?? "1"], order: "ymd" };
}

const PLACES = { dmy: [2, 1, 0], mdy: [2, 0, 1], ymd: [0, 1, 2] } as const;

/** Whether the century had to be assumed. */
export function hasShortYear(date: WrittenDate, order: DateOrder): boolean {
  return date.parts[PLACES[date.order ?? order][0]].length <= 2;
}

/** Milliseconds since 1970-01-01 UTC, or NaN if the calendar has no such day or time. */
export function toInstant(date: WrittenDate, order: DateOrder, defaultOffset = 0): number {
  const [yearPlace, monthPlace, dayPlace] = PLACES[date.order ?? order];
  let year = Number(date.parts[yearPlace]);
  if (hasShortYear(date, order)) year += year + 1900 < FIRST_SHORT_YEAR ? 2000 : 1900;
  const month = Number(date.parts[monthPlace]) - 1;
  const day = Number(date.parts[dayPlace]);
  const midnight = new Date(0);
  midnight.setUTCFullYear(year, month, day);
  const clock = date.clock ?? 0;
  if (midnight.getUTCMonth() !== month || midnight.getUTCDate() !== day || clock > DAY) return NaN;
  return midnight.getTime() + clock - (date.offset ?? defaultOffset) * MINUTE;
}

/** ISO 8601 as programs write it: a day, perhaps with a time, and no zone but Z. */
const PLAIN_ISO =
  /^[1-9]\d{3}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])(?:[T ](?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d{3})?)?Z?)?$/;
const DAYS_IN_EVERY_MONTH = 28;

export function isPlainIso(text: string): boolean {
  return PLAIN_ISO.test(text);
}

/** What `toInstant` gives for a text that passes `isPlainIso`, without taking it apart first. */
export function plainIsoInstant(text: string): number {
  const digit = (place: number): number => text.charCodeAt(place) - 48;
  const pair = (place: number): number =>
    place < text.length ? 10 * digit(place) + digit(place + 1) : 0;
  const year = 100 * pair(0) + pair(2);
  const day = pair(8);
  const midnight = Date.UTC(year, pair(5) - 1, day);
  if (day > DAYS_IN_EVERY_MONTH && midnight >= Date.UTC(year, pair(5), 1)) return NaN;
  const milliseconds = text.length > 22 ? 10 * pair(20) + digit(22) : 0;
  return midnight + pair(11) * HOUR + pair(14) * MINUTE + pair(17) * SECOND + milliseconds;
}

/** The orders under which every one of `dates` exists, less those that nobody would mean. */
export function possibleOrders(dates: readonly WrittenDate[], sample: string): DateOrder[] {
  const fits = (order: DateOrder): boolean =>
    dates.every((date) => !Number.isNaN(toInstant(date, order)));
  const usual = (["dmy", "mdy"] as const).filter(fits);
  if (usual.length === 0) return fits("ymd") ? ["ymd"] : [];
  // Countries that write dates with points put the day first.
  const isDotted = /^\d+\./.test(sample);
  const isSymmetric = dates.every(({ parts }) => Number(parts[0]) === Number(parts[1]));
  return isDotted || isSymmetric ? usual.slice(0, 1) : usual;
}
