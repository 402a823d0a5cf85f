const table = document.querySelector('table');
const rows = new Map();

/** Rows are updated in place, so that a button keeps the focus. What nodes report is only ever text. */
export function showUpstreams(upstreams, shareOf, onAction) {
  table.hidden = upstreams.length === 0;
  document.getElementById('empty').hidden = upstreams.length > 0;
  const sorted = upstreams.toSorted((a, b) => a.id.localeCompare(b.id, 'en', { numeric: true }));
  const ids = new Set(sorted.map(({ id }) => id));
  for (const [id, row] of rows) if (!ids.has(id) && rows.delete(id)) row.remove();

  for (const [index, upstream] of sorted.entries()) {
    if (!rows.has(upstream.id)) {
      const row = document.getElementById('row').content.firstElementChild.cloneNode(true);
      table.tBodies[0].insertBefore(row, table.tBodies[0].rows[index] ?? null);
      rows.set(upstream.id, row);
    }
    fill(rows.get(upstream.id), upstream, shareOf(upstream.id), onAction);
  }
}

function fill(
  row,
  { id, pool, state, reason, drained, weight, backlog, lastBeatMsAgo },
  share,
  onAction,
) {
  const [name, poolCell, stateCell, weightCell, shareCell, backlogCell, beatCell, actionCell] =
    row.cells;
  const beats = lastBeatMsAgo !== undefined;
  write(name, id);
  write(poolCell, pool);
  write(stateCell.firstElementChild, state);
  stateCell.firstElementChild.dataset.state = state;
  write(stateCell.lastElementChild, reason?.replaceAll('_', ' ') ?? '');
  write(weightCell, weight);
  shareCell.firstElementChild.value = share ?? 0;
  write(shareCell.lastElementChild, share === undefined ? '–' : `${Math.round(100 * share)}%`);
  write(backlogCell, beats ? backlog : '–');
  write(beatCell, beats ? `${(lastBeatMsAgo / 1000).toFixed(1)} s ago` : '–');

  const button = actionCell.firstElementChild;
  write(button, drained ? 'Put back' : 'Drain');
  button.ariaLabel = `${button.textContent} ${id}`;
  button.onclick = () => onAction(id, drained ? 'undrain' : 'drain');
}

/** Leaves unchanged text alone, which keeps it selected. */
function write(element, value) {
  if (element.textContent !== String(value)) element.textContent = value;
}
