import WorldMap from 'blessed-contrib/lib/widget/map.js';
import type * as schema from '../../schema/widgets/map.ts';
import type { Resolved } from '../expressions/resolved-options.ts';
import { DataError } from '../formats/data-error.ts';
import { type Decimal, toNumber } from '../formats/number.ts';
import { field, isRecord } from '../formats/record.ts';
import { shortLine, shortText } from '../formats/short-text.ts';
import { readNumbers } from '../formats/values/unit-converter.ts';
import type { Area } from '../screen/area.ts';
import { type Line, lineWidth, span, truncateLine } from '../screen/line.ts';
import { clamp, isEmpty, type Size } from '../screen/rect.ts';
import { drawRaster, indexedColor, type Raster, renderContrib } from './parts/contrib/adapter.ts';
import { firstField, itemColor, itemLabel } from './parts/data/items.ts';
import { formatFor, isText, latestNumber, targetUnit } from './parts/data/read-numbers.ts';
import { requireTextRows } from './parts/data/rows.ts';
import { describeItems, describeNumber, formatCount, joinPhrases } from './parts/describe.ts';
import { findMapping } from './parts/mappings.ts';
import { Memo } from './parts/memo.ts';
import { mappedNumberLine, withThresholdMark } from './parts/number-format.ts';
import { cellIndex, type Scale } from './parts/plot/scale.ts';
import { faded, markStyle } from './parts/shades.ts';
import { emphasised } from './parts/styled-lines.ts';
import type { Context, Widget } from './widget.ts';

type Options = Resolved<typeof schema.map>;

interface MapMarker {
  readonly lon: number;
  readonly lat: number;
  readonly row: unknown;
}

interface Viewport {
  readonly lon: Scale;
  readonly lat: Scale;
}

interface State {
  readonly markers: Memo<MapMarker[]>;
  readonly land: Memo<Raster>;
}

const LAT_FIELDS = ['lat', 'latitude'];
const LON_FIELDS = ['lon', 'lng', 'longitude'];
/** How far out of proportion the map may be drawn, to fill its area. */
const MAX_STRETCH = 1.35;
const MAX_LABEL_WIDTH = 24;

function readMarkers(data: unknown, decimal?: Decimal): MapMarker[] {
  const rows = isText(data) ? requireTextRows(data) : [data ?? []].flat();
  const has = (names: readonly string[]): boolean =>
    rows.some((row) => isRecord(row) && names.some((name) => name in row));
  if (rows.length > 0 && !(has(LAT_FIELDS) && has(LON_FIELDS)))
    throw new DataError('a place needs "lat" and "lon"');
  return rows.flatMap((row) => {
    const lat = toNumber(firstField(row, LAT_FIELDS), decimal);
    const lon = toNumber(firstField(row, LON_FIELDS), decimal);
    return lat === null || lon === null ? [] : [{ lat, lon, row }];
  });
}

function readValue(row: unknown, options: Options, decimal: Decimal | undefined) {
  const { values, unit } = readNumbers([field(row, 'value')], {
    unit: targetUnit(options),
    decimal,
  });
  return { value: latestNumber(values), unit };
}

function cachedMarkers({
  options: { data },
  state,
  decimal,
}: Context<Options, State>): MapMarker[] {
  return state.markers.get([data, decimal], () => readMarkers(data, decimal));
}

function readViewport({ bounds = [] }: Options): Viewport {
  const [west = -180, south = -58, east = 180, north = 84] = bounds;
  const lon = { min: Math.max(-180, west), max: Math.min(180, east) };
  const lat = { min: Math.max(-90, south), max: Math.min(90, north) };
  if (lon.max - lon.min > 1e-6 && lat.max - lat.min > 1e-6) return { lon, lat };
  throw new DataError('"bounds" must read [west, south, east, north], within 180 and 90 degrees');
}

/** Columns for each row, when the land is in proportion at the middle latitude. */
function aspectRatio({ lon, lat }: Viewport): number {
  const squeeze = Math.cos(((lat.min + lat.max) / 2) * (Math.PI / 180));
  return (2 * squeeze * (lon.max - lon.min)) / (lat.max - lat.min);
}

function renderLand({ lon, lat }: Viewport, size: Size): Raster {
  // blessed-contrib counts degrees from the world's south-west corner, and reads a margin of 0 as 5.
  const edges = {
    startLon: lon.min + 180,
    endLon: lon.max + 180,
    startLat: lat.min + 90,
    endLat: lat.max + 90,
  };
  const options = { ...edges, labelSpace: 1e-9, style: { shapeColor: indexedColor(0) } };
  return renderContrib(WorldMap, { medium: 'dots', ...size, options });
}

function drawMarkers(
  area: Area,
  places: readonly MapMarker[],
  view: Viewport,
  { options, theme, decimal }: Context<Options, State>,
): void {
  const { width, height } = area;
  const within = (value: number, { min, max }: Scale): boolean => value >= min && value <= max;
  const taken = new Uint8Array(width * height);
  const labels: { x: number; y: number; line: Line }[] = [];
  for (const { lon, lat, row } of places) {
    if (!within(lon, view.lon) || !within(lat, view.lat)) continue;
    const [x, y] = [cellIndex(view.lon, lon, width), height - 1 - cellIndex(view.lat, lat, height)];
    // Of several markers in one cell, the first is drawn.
    if (taken[y * width + x]) continue;
    taken[y * width + x] = 1;
    const { value, unit } = readValue(row, options, decimal);
    const style = markStyle(
      itemColor(row, theme) ?? options.color ?? theme.colors.primary,
      value,
      options.thresholds,
      findMapping(value, options.mappings),
    );
    area.text(x, y, '●', style);
    const name = truncateLine(shortLine(itemLabel(row)), MAX_LABEL_WIDTH);
    const number =
      value === null
        ? []
        : emphasised(
            withThresholdMark(
              mappedNumberLine(value, formatFor(options, unit)),
              value,
              options.thresholds,
            ),
            style,
          );
    const line = [name, number].flatMap((part) =>
      lineWidth(part) > 0 ? [span(' '), ...part] : [],
    );
    if (line.length > 0) labels.push({ x, y, line: [...line, span(' ')] });
  }

  // A label goes after its marker, or else before, above or below; never over a marker or label.
  for (const { x, y, line } of labels) {
    const length = lineWidth(line);
    const middle = clamp(x - (length >> 1), 0, width - length);
    const spots = [
      [x + 1, y],
      [x - length, y],
      [middle, y - 1],
      [middle, y + 1],
    ] as const;
    for (const [left, top] of spots) {
      if (left < 0 || left + length > width || top < 0 || top >= height) continue;
      const cells = taken.subarray(top * width + left, top * width + left + length);
      if (cells.includes(1)) continue;
      cells.fill(1);
      area.line(left, top, line);
      break;
    }
  }
}

export const map: Widget<Options, State> = {
  state: () => ({ markers: new Memo(), land: new Memo() }),

  draw(area, context) {
    const { options, state, theme } = context;
    if (isEmpty(area)) return;
    const places = cachedMarkers(context);
    const view = readViewport(options);
    const aspect = aspectRatio(view);
    const width = clamp(Math.round(area.height * aspect * MAX_STRETCH), 1, area.width);
    const height = clamp(Math.round((area.width / aspect) * MAX_STRETCH), 1, area.height);
    const body = area.sub({
      x: (area.width - width) / 2,
      y: (area.height - height) / 2,
      width,
      height,
    });

    const inputs = [width, height, view.lon.min, view.lon.max, view.lat.min, view.lat.max];
    const land = state.land.get(inputs, () => renderLand(view, { width, height }));
    drawRaster(body, 0, 0, land, [faded(theme.ink.muted, theme, 0.25)]);
    drawMarkers(body, places, view, context);
  },

  measure: ({ options, size }) => ({
    height: Math.max(1, Math.round(size.width / aspectRatio(readViewport(options)))),
  }),

  describe(context) {
    const { options, decimal } = context;
    const places = cachedMarkers(context);
    const lines = describeItems(places.length, (index) => {
      const { lat, lon, row } = places[index] ?? {};
      const { value, unit } = readValue(row, options, decimal);
      return joinPhrases(
        shortText(itemLabel(row)) || `latitude ${lat}, longitude ${lon}`,
        value !== null && describeNumber(value, formatFor(options, unit), options.thresholds),
      );
    });
    return { value: formatCount(places.length, 'place'), lines };
  },
};
