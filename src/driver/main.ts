import type { Boot } from '../protocol/rpc'
import { runRunnerPage } from './runner-page'

const bootElement = document.getElementById('boot')!
const boot = JSON.parse(bootElement.textContent!) as Boot
bootElement.remove()
void runRunnerPage(boot)
