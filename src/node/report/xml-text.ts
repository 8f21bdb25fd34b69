// eslint-disable-next-line no-control-regex -- XML has no way to hold these
const NOT_IN_XML = /[\u0000-\u0008\u000b\u000c\u000e-\u001f\ufffe\uffff\p{Cs}]/gu

/** The text with a replacement mark for each character that XML can't hold, even escaped. */
export function fitForXml(text: string): string {
  return text.replace(NOT_IN_XML, '\ufffd')
}
