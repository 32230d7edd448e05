// An answer has a term for each of "all" and for an exclusion, but a request has one condition for an attribute.
import { asObject, expand, fold } from './conditions.js';

const MARKS = ['requested', 'admitted'];

/** One term for each attribute, whose `parts` are the answer's own. */
export function byAttribute(terms) {
  const attributes = [...new Set(terms.map(term => term.attribute))];
  return attributes.map(attribute => joined(terms.filter(term => term.attribute === attribute)));
}

function joined(parts) {
  const wanted = parts.filter(part => !part.asked.exclude);
  const [first = parts[0]] = wanted;
  if (parts.length === 1) return { ...first, parts };

  const listed = (some, name) => [...new Set(some.flatMap(part => expand(part.filter.requested)[name] ?? []))];
  const { value, values, ...options } = asObject(first.filter.requested);
  const exclude = listed(parts, 'exclude');
  const requested = {
    ...wanted.length > 1 ? { ...options, all: listed(wanted, 'values') } : asObject(first.filter.requested),
    ...exclude.length > 0 && { exclude },
  };
  const bars = wanted.length > 1 ? barsOf(wanted) : first.bars;
  return { ...first, parts, bars, filter: { ...first.filter, requested } };
}

/** Each value once, with the strongest of its marks. */
function barsOf(parts) {
  const bars = parts.flatMap(part => part.bars);
  const ranked = [...MARKS.flatMap(mark => bars.filter(bar => bar.mark === mark)), ...bars];
  const seen = new Set();
  return ranked.filter(bar => !seen.has(fold(bar.value)) && seen.add(fold(bar.value)));
}
