const MAP_COMMENT = '//# sourceMappingURL='

export function splitOffMapUrl(text: string): { code: string; mapUrl?: string } {
  const start = text.lastIndexOf(MAP_COMMENT)
  const mapUrl = text.slice(start + MAP_COMMENT.length).trim()
  // Anywhere but at the very end, it belongs to a bundled file, or to a string such as webpack gives to `eval`.
  return start < 0 || /[\n"`\\]|'\W*$/.test(mapUrl) ? { code: text } : { code: text.slice(0, start), mapUrl }
}

/** The map that a `data:` URL holds. Nothing for any other URL. */
export function decodeInlineMap(mapUrl: string): string | undefined {
  if (!mapUrl.startsWith('data:')) return undefined
  const comma = mapUrl.indexOf(',')
  const data = mapUrl.slice(comma + 1)
  return mapUrl.slice(0, comma).endsWith('base64') ? Buffer.from(data, 'base64').toString() : decodeURIComponent(data)
}
