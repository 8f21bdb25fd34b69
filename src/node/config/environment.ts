import { join } from 'node:path'
import { UserError } from '../../shared/protocol/user-error'
import { kindOf, readJsonFile } from '../system/files'
import { isDictionary, type Dictionary } from '../system/values'
import { OPTION_NAMES, OPTIONS } from './options'
import { coerce } from './text-values'

const NOT_FOR_SPECS = ['INTERNAL_ENV', 'RECORD_KEY']

function optionNamed(variable: string): string | undefined {
  const camelCase = variable.toLowerCase().replace(/_+(.)/g, (_, letter: string) => letter.toUpperCase())
  return OPTION_NAMES.find((name) => name === variable || name === camelCase)
}

/** `CYPRESS_*` variables as config values: those that name no option go under `env`. */
export function readVariables(variables: NodeJS.ProcessEnv): Dictionary {
  const options: Dictionary = {}
  const env: Dictionary = {}
  for (const [variable, text = ''] of Object.entries(variables)) {
    const name = /^cypress_(.+)/i.exec(variable)?.[1]
    if (!name || NOT_FOR_SPECS.includes(name)) continue
    const option = optionNamed(name)
    const value = coerce(text)
    if (option === 'env' && isDictionary(value)) Object.assign(env, value)
    // CYPRESS_ENV=staging is a name for specs to read, not the `env` option.
    else if (!option || option === 'env') env[name] = value
    // CI systems set a variable to nothing when they have no value for it.
    else if (text !== '' || OPTIONS[option].default === null) options[option] = text === '' ? null : value
  }
  return { ...options, env }
}

export function readEnvFile(projectRoot: string): Dictionary {
  const file = join(projectRoot, 'cypress.env.json')
  if (!kindOf(file)) return {}
  const values = readJsonFile(file)
  if (isDictionary(values)) return values
  throw new UserError(`${file} must hold a JSON object, such as { "name": "value" }.`)
}
