// Distances and bearings over the ground, for what the page draws.

const EARTH_RADIUS_KM = 6371.0088;

const radians = degrees => degrees * Math.PI / 180;

export function pointOf(text) {
  const [lat, lon] = text.split(',').map(Number);
  return { lat, lon };
}

export function seenFrom(centre, point) {
  const [from, to, east] = [centre.lat, point.lat, point.lon - centre.lon].map(radians);
  const x = Math.cos(to) * Math.sin(east);
  const y = Math.cos(from) * Math.sin(to) - Math.sin(from) * Math.cos(to) * Math.cos(east);
  const z = Math.sin(from) * Math.sin(to) + Math.cos(from) * Math.cos(to) * Math.cos(east);
  return { km: EARTH_RADIUS_KM * Math.atan2(Math.hypot(x, y), z), bearing: Math.atan2(x, y) };
}

/** Longitudes are averaged as directions, so that places on both sides of the date line stay together. */
export function middleOf(points) {
  const mean = measure => points.reduce((sum, point) => sum + measure(point), 0) / points.length;
  const east = Math.atan2(mean(({ lon }) => Math.sin(radians(lon))), mean(({ lon }) => Math.cos(radians(lon))));
  return { lat: mean(({ lat }) => lat), lon: east * 180 / Math.PI };
}
