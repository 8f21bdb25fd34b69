// Projects keep importing from 'cypress', whether or not a package of that name is installed.

declare module 'cypress' {
  const api: CypressCommandLine.ModuleApi
  export = api
}

// Editors suggest these paths for the bundled libraries, so suites import types from them.

declare module 'cypress/types/sinon' {
  import sinon = require('sinon')
  export = sinon
}

declare module 'cypress/types/lodash' {
  import lodash = require('lodash')
  export = lodash
}

declare module 'cypress/types/bluebird' {
  import Bluebird = require('bluebird')
  export = Bluebird
}

declare module 'cypress/types/jquery' {
  export = jQuery
}
