declare namespace Cypress {
  interface Cypress {
    /** Lodash. */
    _: import('lodash').LoDashStatic
    /** jQuery, searching the app's document. */
    $: JQueryStatic
    /** Bluebird. */
    Promise: typeof import('bluebird')
    sinon: import('sinon').SinonStatic
    Blob: Leyland.BlobUtilities
    /** Node's `Buffer`, for the browser. It is fully typed when Node's types are loaded. */
    Buffer: typeof globalThis extends { Buffer: infer NodeBuffer } ? NodeBuffer : any
    /** Tests a path or a URL against a glob. */
    minimatch(target: string, pattern: string, options?: Leyland.GlobOptions): boolean
  }
}

declare namespace Bluebird {
  /** An instance of `Cypress.Promise`. */
  type Promise<Value> = import('bluebird')<Value>
}

declare namespace Leyland {
  type GlobOptions = Partial<
    Record<
      | 'debug'
      | 'dot'
      | 'flipNegate'
      | 'matchBase'
      | `no${'brace' | 'case' | 'comment' | 'ext' | 'globstar' | 'negate' | 'null'}`,
      boolean
    >
  >

  /** The functions of the `blob-util` package. */
  interface BlobUtilities {
    createBlob(parts: any[], properties?: BlobPropertyBag | string): Blob
    createObjectURL(blob: Blob): string
    revokeObjectURL(url: string): void
    arrayBufferToBinaryString(buffer: ArrayBuffer): string
    binaryStringToArrayBuffer(binary: string): ArrayBuffer
    arrayBufferToBlob(buffer: ArrayBuffer, type?: string): Blob
    base64StringToBlob(base64: string, type?: string): Blob
    binaryStringToBlob(binary: string, type?: string): Blob
    dataURLToBlob(dataUrl: string): Blob
    canvasToBlob(canvas: HTMLCanvasElement, type?: string, quality?: number): Promise<Blob>
    imgSrcToBlob(src: string, type?: string, crossOrigin?: string, quality?: number): Promise<Blob>
    imgSrcToDataURL(src: string, type?: string, crossOrigin?: string, quality?: number): Promise<string>
    blobToArrayBuffer(blob: Blob): Promise<ArrayBuffer>
    blobToBase64String(blob: Blob): Promise<string>
    blobToBinaryString(blob: Blob): Promise<string>
    blobToDataURL(blob: Blob): Promise<string>
  }
}
