// The build gives a stylesheet as its text, and a font as a data URL.
declare module '*.css' {
  const text: string
  export default text
}

declare module '*.woff2' {
  const url: string
  export default url
}
