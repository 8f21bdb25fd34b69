// Each flow is written once, as steps, so that every runner does the same things and makes the same assertions.
// A test starts by loading `/`.

/** With `text`, the target is the first match that contains it. With `sends`, that request must be answered with 200. */
const click = (selector, { text, sends } = {}) => ({ kind: 'click', selector, text, sends })
const type = (selector, text) => ({ kind: 'type', selector, text })
const count = (selector, length) => ({ kind: 'count', selector, length })
const shows = (selector, text) => ({ kind: 'shows', selector, text })
const gone = (selector) => ({ kind: 'gone', selector })

const admin = {
  'new-order': [
    count('tbody tr', 25),
    click('#new'),
    type('[name=customer]', 'Harbour Books'),
    type('[name=note]', 'Ring twice'),
    click('[role=combobox]'),
    click('[role=option]', { text: 'paid' }),
    click('#save', { sends: { method: 'POST', path: '/api/orders' } }),
    shows('[role=alert]', 'Order saved'),
    type('[name=filter]', 'Harbour'),
    count('tbody tr', 1),
    shows('tbody tr', 'paid'),
  ],
}

const helpdesk = {
  'new-ticket': [
    count('tbody tr', 40),
    click('#new'),
    click('#create'),
    shows('.el-form-item__error', 'Give a subject'),
    type('[name=subject]', 'Lift is stuck'),
    type('[name=requester]', 'Ada Quill'),
    click('.el-dialog .el-select'),
    click('[role=option]', { text: 'Urgent' }),
    click('#create', { sends: { method: 'POST', path: '/api/tickets' } }),
    shows('.el-message', 'Ticket 601 created'),
    gone('[name=subject]'),
    shows('tbody tr:first-child', 'Lift is stuck'),
    shows('tbody tr:first-child', 'Urgent'),
    shows('#open-count', '451 open'),
  ],
  search: [
    count('tbody tr', 40),
    click('.btn-next'),
    shows('tbody tr:first-child', 'Printer jams in room 140'),
    type('[name=search]', 'ROOM 25'),
    count('tbody tr', 10),
    type('[name=search]', '7'),
    count('tbody tr', 1),
    shows('tbody tr', 'Slow network in room 257'),
    shows('tbody tr', '1 h 45 min'),
  ],
  resolve: [
    count('tbody tr', 40),
    shows('[data-status="2"]', 'open'),
    click('[data-actions="2"]'),
    click('.el-dropdown-menu__item', { text: 'Resolve', sends: { method: 'PUT', path: '/api/tickets' } }),
    shows('.el-message', 'Ticket 2 updated'),
    shows('[data-status="2"]', 'resolved'),
    shows('#open-count', '449 open'),
    gone('.el-message'),
  ],
  routes: [
    count('tbody tr', 40),
    click('.el-menu-item', { text: 'Reports' }),
    shows('[data-priority=urgent]', '200 tickets took 225 h 0 min'),
    shows('[data-priority=urgent]', '25%'),
    click('.el-menu-item', { text: 'Settings' }),
    click('.el-select'),
    click('[role=option]', { text: '10 rows' }),
    click('.el-menu-item', { text: 'Tickets' }),
    count('tbody tr', 10),
  ],
}

export const FLOWS = { admin, helpdesk }

/** How long any runner waits for one step. */
export const STEP_TIMEOUT = 10_000
