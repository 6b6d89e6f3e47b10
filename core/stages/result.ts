import { CompletenessCounter } from '../aermod/completeness.ts';
import { profileWriter } from '../aermod/profile-writer.ts';
import { surfaceHeader, surfaceWriter } from '../aermod/surface-writer.ts';
import type { Preparation } from '../deck/preparation.ts';
import type { Site } from '../deck/site.ts';
import type { PreparedHour } from '../hourly/prepared-hour.ts';
import { Preparer } from '../hourly/preparer.ts';
import { type Setting, settle } from '../hourly/setting.ts';
import { calendarDate, includesDay } from '../observations/calendar.ts';
import type { MergedDay } from '../observations/merged-day.ts';
import { addDay, emptyFigures, type Figures } from '../report/figures.ts';
import { debugRow } from '../report/text/debug-file.ts';
import { elevationInHeader, type Header } from '../stage-files/header.ts';
import type { MergedSources } from '../stage-files/merge/rows.ts';
import { orElse } from '../text/numbers.ts';
import { TextWriter } from '../text/writer.ts';
import { TOWER_RANGES } from '../tower/variables.ts';
import { inYear, type Sites } from './sites.ts';
import type { Work } from './work.ts';

export interface Inputs extends MergedSources {
  /** The headers of all the sources. */
  readonly header: Header;
  readonly prognostic: boolean;
  readonly usualHeights?: readonly number[] | undefined;
}

/** Turns days into the text of AERMOD's two files as they come, so that no more than two days' hours are held. */
export class Result {
  readonly header: Header;
  readonly setting: Setting;
  readonly preparer: Preparer;
  readonly counter = new CompletenessCounter();
  readonly figures: Figures = emptyFigures();
  readonly surface = new TextWriter();
  readonly profile = new TextWriter();
  /** Every day that was offered, within XDATES or not. */
  readonly days = new Set<number>();
  /** With each year's surface characteristics. */
  readonly years = new Map<number, Setting>();
  hasOneMinuteWinds = false;
  readonly #sites: Sites;
  readonly #writeSurface: ReturnType<typeof surfaceWriter>;
  readonly #writeProfile: ReturnType<typeof profileWriter>;

  constructor(
    { header, upperAir, airport, tower, prognostic, usualHeights }: Inputs,
    preparation: Preparation,
    sites: Sites,
    { rules, log, debug }: Work,
  ) {
    const given = airport?.station;
    const stations = {
      upperAir: upperAir?.station,
      airport:
        given && rules.takesArchiveElevation
          ? { ...given, elevation: orElse(given.elevation, elevationInHeader(header)) }
          : given,
      tower: tower?.station,
      layout: tower?.layout,
      prognostic,
      usualHeights,
      hasSurfacePathway: header.some(({ pathway }) => pathway === 'SURFACE'),
    };
    this.header = header;
    this.#sites = sites;
    this.setting = settle(
      preparation,
      stations,
      { site: sites.own[0]?.given as Site, airportSite: sites.airport[0]?.given },
      rules,
      log,
    );
    this.preparer = new Preparer(log, (hours) => this.#write(hours, debug));
    this.#writeSurface = surfaceWriter(this.setting);
    this.#writeProfile = profileWriter(this.setting, tower?.checks.ranges ?? TOWER_RANGES);
    this.surface.line(surfaceHeader(this.setting));
  }

  add(merged: MergedDay): void {
    const { dates } = this.setting.preparation;
    this.days.add(merged.day);
    if (dates && !includesDay(dates, merged.day)) return;
    const { year } = calendarDate(merged.day);
    const setting = this.years.get(year) ?? inYear(this.setting, this.#sites, year);
    this.years.set(year, setting);
    this.hasOneMinuteWinds ||= merged.oneMinute.length > 0;
    this.preparer.add(merged, setting);
  }

  #write(hours: readonly PreparedHour[], debug: TextWriter | undefined): void {
    const day = hours[0]?.day ?? 0;
    this.counter.addDay(day, hours);
    addDay(this.figures, day, hours);
    this.#writeSurface(this.surface, day, hours);
    this.#writeProfile(this.profile, day, hours);
    if (debug) for (const hour of hours) debug.line(debugRow(hour));
  }
}
