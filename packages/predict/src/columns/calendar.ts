// A date as features: a trend, and those parts of the calendar that the training rows can tell apart from it.
import type { Moment } from './dates.js';

export const CALENDAR_PARTS = ['season', 'weekday', 'time of day'] as const;
export type CalendarPart = (typeof CALENDAR_PARTS)[number];

const WEEKDAYS = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'];
const DAYS_IN_YEAR = 365.2425;
/** 1 January 1970 was a Thursday. */
const weekdayOf = (clock: number): number => (((Math.floor(clock) + 3) % 7) + 7) % 7;
const onCircle = (turns: number): number[] => [Math.sin(2 * Math.PI * turns), Math.cos(2 * Math.PI * turns)];

const PARTS: Record<CalendarPart, { names: readonly string[]; values(clock: number): number[] }> = {
  season: { names: [' (season, sine)', ' (season, cosine)'], values: (clock) => onCircle(clock / DAYS_IN_YEAR) },
  weekday: {
    names: WEEKDAYS.map((day) => `=${day}`),
    values: (clock) => WEEKDAYS.map((_, day) => Number(day === weekdayOf(clock))),
  },
  'time of day': { names: [' (time of day, sine)', ' (time of day, cosine)'], values: (clock) => onCircle(clock % 1) },
};

/** A cycle is worth features if the rows vary within it and go round it. */
export function partsOf(moments: readonly Moment[]): CalendarPart[] {
  const clocks = Float64Array.from(moments, ({ clock }) => clock).sort();
  const span = clocks[clocks.length - 1] - clocks[0];
  const varies = (key: (clock: number) => number): boolean => clocks.some((clock) => key(clock) !== key(clocks[0]));
  const hasNearDays = clocks.some((clock, k) => k > 0 && clock > clocks[k - 1] && clock - clocks[k - 1] < 28);
  const isUseful: Record<CalendarPart, boolean> = {
    season: span >= 330 && varies((clock) => new Date(clock * 86_400_000).getUTCMonth()),
    weekday: span >= 13 && hasNearDays && varies(weekdayOf),
    'time of day': varies((clock) => Math.round(86_400 * (clock - Math.floor(clock)))),
  };
  return CALENDAR_PARTS.filter((part) => isUseful[part]);
}

/** What follows the column's name in the name of each feature. */
export const calendarNames = (parts: readonly CalendarPart[]): string[] => [
  ' (days)',
  ...parts.flatMap((part) => PARTS[part].names),
];

/** The features of a date: its instant, and then those of each part of the calendar. */
export const calendarValues = ({ clock, instant }: Moment, parts: readonly CalendarPart[]): number[] => [
  instant,
  ...parts.flatMap((part) => PARTS[part].values(clock)),
];
