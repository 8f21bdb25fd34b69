// The mount adapters are type-checked against the frameworks that the component tests use.
import { installFolder } from './install-folder.mjs'

for (const folder of ['current', 'angular']) await installFolder(`test/component/${folder}`)
