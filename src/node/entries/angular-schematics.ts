export { ngAdd, spec } from '../setup/angular/schematics'
