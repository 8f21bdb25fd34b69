import { repeatOnFullChromium } from '../support/full-chromium.mjs'

await repeatOnFullChromium(new URL('../conformance.test.mjs', import.meta.url))
