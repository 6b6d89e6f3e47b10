/** The page's account of a tower: its own completeness, and the airport beside it. */

import type { TowerAccount } from '../tower-account.ts';
import type { TowerComparison } from '../tower-comparison.ts';
import type { Content, Markup } from './html.ts';
import { decimal, html, percent, section, table } from './html.ts';

const COMPLETE_ENOUGH = 0.9;

function completenessTable({ quarters, variables }: TowerAccount): Markup {
  const share = (present: number, hours: number): Content =>
    present >= hours * COMPLETE_ENOUGH
      ? percent(present, hours)
      : html`<strong class="fail">${percent(present, hours)}, fails</strong>`;
  const rows = variables.map(({ name, height, present }) => [
    `${name.charAt(0).toUpperCase()}${name.slice(1)}${height === null ? '' : `, ${height} m`}`,
    ...quarters.map(({ hours }, index) => share(present[index] ?? 0, hours)),
  ]);
  return table("The tower's completeness", ['Variable', ...quarters.map(({ name }) => name)], rows);
}

function describeLag(lag: number): string {
  if (lag === 0) return 'in step over the day';
  return `${Math.abs(lag)} h ${lag < 0 ? 'earlier' : 'later'} in the day`;
}

function comparisonTable({ temperature, speed, direction }: TowerComparison): Markup | false {
  const rows = [
    temperature && [
      'Mean temperature, °C',
      temperature.hours,
      decimal(temperature.tower, 1),
      decimal(temperature.airport, 1),
      describeLag(temperature.lag),
    ],
    speed && [
      'Mean wind speed, m/s',
      speed.hours,
      decimal(speed.tower, 2),
      decimal(speed.airport, 2),
      `${decimal(speed.ratio, 2)} times, at one height`,
    ],
    direction && [
      'Wind direction',
      direction.hours,
      '',
      '',
      `${decimal(Math.abs(direction.turn), 0)}° ${direction.turn < 0 ? 'anticlockwise' : 'clockwise'}`,
    ],
  ].filter((row) => row !== null);
  const title = 'The tower beside the airport';
  return (
    rows.length > 0 &&
    html`<h3>${title}</h3>${table(title, ['Measure', 'Hours', 'Tower', 'Airport', 'The tower is'], rows)}
<p class="quiet">Over the hours that both have, at the tower's level nearest to the airport's. Directions count in winds of 2 m/s or more.</p>`
  );
}

export function towerSection(account: TowerAccount | undefined): Markup | undefined {
  return (
    account &&
    section(
      'tower',
      'The tower',
      html`<p class="quiet">The share of hours that the tower itself has, before any substitution. EPA asks 90 % in each quarter.</p>`,
      completenessTable(account),
      account.besideAirport ? comparisonTable(account.besideAirport) : undefined,
    )
  );
}
