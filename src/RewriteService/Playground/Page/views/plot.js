// Places around a centre, each at its true distance and bearing, so that a radius is a circle anywhere on Earth.
import { count, length } from '../conditions.js';
import { drawing, element } from '../dom.js';
import { middleOf, pointOf, seenFrom } from '../places.js';

const HALF_WIDTH = 100;
const MARGIN = 1.08;
const LEAST_KM = 0.5;
const DRAWN_LAST = ['admitted', 'requested'];

/** The points are for the mouse. The fields below them do the same by keyboard. */
export function plot({ attribute, bars, asked = {}, filter = {} }, choose) {
  const centre = asked.near ?? middleOf(bars.map(bar => pointOf(bar.value)));
  const places = bars
    .map(bar => ({ bar, ...seenFrom(centre, pointOf(bar.value)) }))
    .sort((left, right) => DRAWN_LAST.indexOf(left.bar.mark) - DRAWN_LAST.indexOf(right.bar.mark));
  const reach = MARGIN * Math.max(LEAST_KM, filter.withinKm ?? 0, ...places.map(place => place.km));
  const scaled = km => km / reach * HALF_WIDTH;
  const ring = (km, mark) => km > 0 && drawing('circle', { class: `ring ${mark}`, r: scaled(km) });
  const dot = ({ bar, km, bearing }) => drawing('circle', {
    class: `dot ${bar.mark ?? ''}`,
    cx: scaled(km) * Math.sin(bearing),
    cy: -scaled(km) * Math.cos(bearing),
    r: bar.mark ? 2.6 : 2,
    onclick: () => choose(bar),
  }, drawing('title', {}, `${bar.value}: ${count(bar.count)}`));
  const caption = `The catalog's places, ${length(2 * reach)} across. North is up.`;
  const viewBox = `${-HALF_WIDTH} ${-HALF_WIDTH} ${2 * HALF_WIDTH} ${2 * HALF_WIDTH}`;
  return element('div', {},
    drawing('svg', { class: 'plot', viewBox, role: 'img', 'aria-label': `Plot of ${attribute.name}` },
      filter.relaxed && ring(filter.withinKm, 'admitted'),
      ring(asked.withinKm, 'requested'),
      places.map(dot),
      asked.near && drawing('path', { class: 'centre', d: 'M-4 0H4M0-4V4' })),
    element('p', { class: 'axis' }, caption));
}
