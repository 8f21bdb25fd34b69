import '@angular/compiler'
import { Component, inject, Input, provideZonelessChangeDetection, signal } from '@angular/core'
import { bootstrapApplication } from '@angular/platform-browser'
import { createAction, createReducer, on, provideStore, Store } from '@ngrx/store'
import { provideStoreDevtools } from '@ngrx/store-devtools'

const increment = createAction('[Counter] Increment')
const count = createReducer(
  0,
  on(increment, (state) => state + 1),
)

@Component({ selector: 'app-greeting', template: '<p>{{ word }} {{ name }}</p>' })
class Greeting {
  @Input() name = ''
  word = 'Hello'
  visits = signal(1)
  leave() {
    this.word = 'Goodbye'
  }
}

@Component({
  selector: 'main',
  imports: [Greeting],
  template: '<button (click)="add()">{{ count() }}</button><app-greeting name="Ada" />',
})
class Shell {
  store = inject(Store)
  count = this.store.selectSignal((state) => state.count)
  add() {
    this.store.dispatch(increment())
  }
}

bootstrapApplication(Shell, {
  providers: [provideZonelessChangeDetection(), provideStore({ count }), provideStoreDevtools({ name: 'ngrx' })],
})
