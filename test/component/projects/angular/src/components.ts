import { AsyncPipe } from '@angular/common'
import { HttpClient } from '@angular/common/http'
import { Component, EventEmitter, inject, Input, input, model, Output, output } from '@angular/core'
import { Store } from '@ngrx/store'

@Component({ selector: 'app-stepper', templateUrl: './stepper.html', styleUrl: './stepper.css' })
export class Stepper {
  title = input.required<string>()
  count = model(0)
  reached = output<number>()
  @Input() label = 'Add'
  @Output() stepped = new EventEmitter<number>()

  add() {
    this.count.update((count) => count + 1)
    this.stepped.emit(this.count())
    this.reached.emit(this.count())
  }
}

@Component({ selector: 'app-badge', template: '<b><ng-content /></b>', standalone: false })
export class Badge {}

@Component({ template: '<app-badge>New</app-badge>', standalone: false })
export class Card {}

@Component({ template: '{{ (user | async)?.name }}', imports: [AsyncPipe] })
export class Profile {
  user = inject(HttpClient).get<{ name: string }>('/api/user')
}

@Component({ template: '<output>{{ count() }}</output>' })
export class Total {
  count = inject<Store<{ count: number }>>(Store).selectSignal(({ count }) => count)
}

@Component({ template: '{{ user!.name }}' })
export class Broken {
  user?: { name: string }
}

@Component({ template: '<button (click)="fail()">{{ text }}</button>' })
export class Late {
  text = 'waiting'

  constructor() {
    setTimeout(() => (this.text = 'done'), 20)
  }

  fail() {
    throw new Error('in a listener')
  }
}
