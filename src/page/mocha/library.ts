/// <reference types="mocha" />
// The browser build defines the globals `Mocha` and `mocha`.
import 'mocha/mocha.js'
