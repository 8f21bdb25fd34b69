import { extname } from 'node:path'
import type { Loader } from 'esbuild'
import { SAVE_AS_UTF8 } from './files'
import { decodeText } from './text'
import { ignore } from './log'

export const SCRIPT_LOADERS: Record<string, Loader> = {
  '.js': 'jsx',
  '.jsx': 'jsx',
  '.mjs': 'jsx',
  '.cjs': 'jsx',
  '.ts': 'ts',
  '.mts': 'ts',
  '.cts': 'ts',
  '.tsx': 'tsx',
}

/** Like `decodeText`, but lets bytes of a legacy code page pass when they lie only in comments. */
export async function decodeScript(bytes: Buffer, file: string): Promise<string> {
  try {
    return decodeText(bytes, file, SAVE_AS_UTF8)
  } catch (error) {
    const { transform } = require('esbuild') as typeof import('esbuild')
    const options = {
      loader: SCRIPT_LOADERS[extname(file)],
      minify: true,
      charset: 'utf8',
      legalComments: 'none',
    } as const
    const withoutComments = await transform(bytes.toString(), options).catch(ignore("stripping a script's comments"))
    if (!withoutComments || withoutComments.code.includes('\uFFFD')) throw error
    return bytes.toString()
  }
}
