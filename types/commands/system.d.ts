declare namespace Cypress {
  interface Chainable {
    /** Yields a file of the fixtures folder, parsed according to its extension. The `null` encoding gives a buffer. */
    fixture<Contents = any>(path: string, options?: Leyland.BasicOptions): Chainable<Contents>
    fixture<Contents = any>(
      path: string,
      encoding: Encodings | undefined,
      options?: Leyland.BasicOptions,
    ): Chainable<Contents>

    /** Yields a file's contents, reading again until the assertions after it pass. */
    readFile<Contents = any>(path: string, options?: Leyland.BasicOptions): Chainable<Contents>
    readFile<Contents = any>(
      path: string,
      encoding: Encodings | undefined,
      options?: Leyland.BasicOptions,
    ): Chainable<Contents>

    /** Writes a file and its folders. An object or an array is written as JSON. */
    writeFile(path: string, contents: FileContents, options?: Partial<WriteFileOptions>): Chainable<null>
    writeFile(
      path: string,
      contents: FileContents,
      encoding: Encodings | undefined,
      options?: Partial<WriteFileOptions>,
    ): Chainable<null>

    /** Runs a shell command in the project's root. */
    exec(command: string, options?: Partial<ExecOptions>): Chainable<Exec>

    /** Calls a `task` handler from `setupNodeEvents` and yields its result. The argument travels as JSON. */
    task<Result = unknown>(name: string, argument?: any, options?: Leyland.BasicOptions): Chainable<Result>

    /** Yields the named values of the `env` setting. */
    env<Values extends object = ObjectLike>(keys: readonly string[], options?: Leyland.BasicOptions): Chainable<Values>
  }

  type Encodings =
    | 'ascii'
    | 'base64'
    | 'binary'
    | 'hex'
    | 'latin1'
    | 'utf8'
    | 'utf-8'
    | 'ucs2'
    | 'ucs-2'
    | 'utf16le'
    | 'utf-16le'
    | null

  type FileContents = string | object

  interface WriteFileOptions extends Loggable, Timeoutable {
    /** A flag of Node's `fs`, such as `'a'` to append. */
    flag: string
    encoding: Encodings
  }

  interface ExecOptions extends Loggable, Timeoutable {
    /** Variables to add to the environment. */
    env: object
    failOnNonZeroExit: boolean
  }

  interface Exec {
    exitCode: number
    /** The same as `exitCode`. */
    code: number
    stdout: string
    stderr: string
  }
}
