import { repeatOnFullChromium } from '../support/full-chromium.mjs'

await repeatOnFullChromium(new URL('../beyond/beyond.test.mjs', import.meta.url))
