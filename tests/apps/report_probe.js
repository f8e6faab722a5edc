// Uses a report as a reader would, and leaves what it saw as JSON in the element #seen.
const seen = {};
const canvas = document.getElementById('map');
const textOf = (id) => document.getElementById(id).textContent;
const rowNames = () => [...document.querySelectorAll('#table-body tr td:first-child')].map((td) => td.textContent);
const linkNames = (id) => [...document.querySelectorAll(`#${id} button`)].map((button) => button.textContent);

function fire(Kind, type, [x, y], more = {}) {
  const box = canvas.getBoundingClientRect();
  canvas.dispatchEvent(new Kind(type, { clientX: box.left + x, clientY: box.top + y, bubbles: true, ...more }));
}

function search(text) {
  document.getElementById('search').value = text;
  document.getElementById('search').dispatchEvent(new Event('input'));
  return rowNames();
}

function colourAt(cell) {
  map.draw();
  const [r, g, b] = canvas.getContext('2d').getImageData(...map.anchor(cell), 1, 1).data;
  return Object.keys(colours).find((key) => colours[key] === `#${((1 << 24) | (r << 16) | (g << 8) | b).toString(16).slice(1)}`) ?? null;
}

Object.assign(seen, { verdict: textOf('verdict'), figures: textOf('figures'), mapKind: textOf('map-kind'), rows: rowNames() });
seen.bars = document.querySelectorAll('#usage rect').length;
seen.curves = document.querySelectorAll('#history path[fill=none]').length;
seen.bottlenecks = linkNames('bottlenecks');
seen.colours = cells.slice(0, 4).map(colourAt);

const [first] = cells;
const before = map.toScreen(first);
fire(PointerEvent, 'pointerdown', [100, 100]);
fire(PointerEvent, 'pointermove', [110, 105]);
fire(PointerEvent, 'pointerup', [110, 105]);
seen.panned = map.toScreen(first).map((value, k) => Math.round(value - before[k]));
const { scale } = map;
for (let k = 0; k < 8; k += 1) fire(WheelEvent, 'wheel', map.toScreen(first), { deltaY: -100 });
seen.zoomed = map.scale / scale;

fire(PointerEvent, 'pointerdown', map.anchor(first));
fire(PointerEvent, 'pointerup', map.anchor(first));
Object.assign(seen, { details: textOf('details'), co: linkNames('co-neighbours'), adjacent: linkNames('adjacent-neighbours') });
seen.found = search(cells.at(-1).name.toUpperCase());
seen.images = document.images.length;

document.body.replaceChildren(Object.assign(document.createElement('script'), {
  id: 'seen', type: 'application/json', textContent: JSON.stringify(seen).replaceAll('<', '\\u003c'),
}));
