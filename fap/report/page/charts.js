// Channel usage, and the plan and its bound against time.
const plot = { left: 52, right: 590, top: 18, bottom: 190 };

function drawShape(parent, tag, attributes, text) {
  const node = document.createElementNS(parent.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  if (text !== undefined) node.textContent = text;
  return parent.appendChild(node);
}

/** Round values from `low` to `high`. */
function ticks(low, high, leastStep) {
  const power = 10 ** Math.floor(Math.log10((high - low) / 6));
  const step = Math.max([1, 2, 5, 10].map((k) => k * power).find((s) => (high - low) / s <= 7), leastStep);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, k) => (first + k) * step);
}

/** Returns the functions that place a value across and up. */
function drawAxes(svg, { left, right, top, wholeAcross, wholeUp, label }) {
  const across = (x) => plot.left + ((plot.right - plot.left) * (x - left)) / (right - left);
  const up = (y) => plot.bottom - ((plot.bottom - plot.top) * y) / top;
  for (const y of ticks(0, top, wholeUp ? 1 : 0)) {
    drawShape(svg, 'path', { d: `M${plot.left} ${up(y)}H${plot.right}`, stroke: '#e3e8ed' });
    drawShape(svg, 'text', { x: plot.left - 6, y: up(y) + 4, 'text-anchor': 'end' }, number(y));
  }
  for (const x of ticks(left, right, wholeAcross ? 1 : 0)) {
    drawShape(svg, 'text', { x: across(x), y: plot.bottom + 14, 'text-anchor': 'middle' }, number(x));
  }
  drawShape(svg, 'text', { x: plot.right, y: plot.bottom + 28, 'text-anchor': 'end' }, label);
  return [across, up];
}

function drawUsage(svg, onPick) {
  const counts = new Map();
  for (const cell of cells) for (const k of cell.channels) counts.set(k, (counts.get(k) ?? 0) + 1);
  if (counts.size === 0) return;
  const [low, high] = extent([...counts.keys()]);
  const [across, up] = drawAxes(svg, {
    left: low - 0.6, right: high + 0.6, top: extent([...counts.values()])[1], wholeAcross: true, wholeUp: true, label: 'channel',
  });
  const width = Math.max(0.8 * (across(1) - across(0)), 0.5);
  for (const [channel, count] of counts) {
    const bar = drawShape(svg, 'rect', {
      x: across(channel) - width / 2, y: up(count), width, height: up(0) - up(count), fill: colours.plan, cursor: 'pointer',
    });
    drawShape(bar, 'title', {}, `channel ${channel}: ${count} carriers`);
    bar.addEventListener('click', () => onPick(channel));
  }
}

function drawHistory(svg, { history, objective }) {
  const end = Math.max(history.at(-1)[0], 0.001);
  const top = extent(history.map(([, value]) => value))[1] || 1;
  const wholeUp = history.every(([, value]) => Number.isInteger(value));
  const [across, up] = drawAxes(svg, { left: 0, right: end, top, wholeUp, label: 'seconds' });
  [[1, colours.plan, `plan: ${objective}`], [2, '#b07d00', 'proven bound']].forEach(([column, colour, name], k) => {
    const steps = history.map((moment) => `H${across(moment[0])}V${up(moment[column])}`).join('');
    drawShape(svg, 'path', {
      d: `M${across(history[0][0])} ${up(history[0][column])}${steps}`, fill: 'none', stroke: colour, 'stroke-width': 2,
    });
    drawShape(svg, 'text', { x: plot.left + 220 * k, y: 10, style: `fill: ${colour}` }, name);
  });
}
