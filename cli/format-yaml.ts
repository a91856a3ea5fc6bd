import { Document, isMap, isScalar, isSeq, visit } from 'yaml';

/**
 * Formats a dashboard as YAML, with positions on one line and blank lines between sections and
 * panels.
 */
export function formatDashboardYaml(dashboard: object): string {
  const document = new Document(dashboard);
  const anchors = new Map<string, string>();
  visit(document, {
    Alias(_, alias) {
      alias.source = anchors.get(alias.source) ?? alias.source;
    },
    Pair(index, { key, value }, path) {
      if (!isScalar(key)) return;
      if (path.length === 2 && index !== 0 && key.value !== 'theme') key.spaceBefore = true;
      if (isMap(value) && value.anchor) {
        // Name each anchor after its key, so that `<<: *number` is readable.
        anchors.set(value.anchor, String(key.value).replace('x-', ''));
        value.anchor = anchors.get(value.anchor);
      }
      if (key.value === 'at' && isSeq(value)) value.flow = true;
      if (key.value !== 'children' || !isSeq(value)) return;
      for (const panel of value.items.slice(1)) Object.assign(Object(panel), { spaceBefore: true });
    },
  });
  return document.toString({ lineWidth: 0, flowCollectionPadding: false });
}
