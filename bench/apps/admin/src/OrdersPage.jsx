import { Alert, AppBar, Button, Snackbar, TextField, Toolbar } from '@mui/material'
import { useEffect, useState } from 'react'
import { useDispatch, useSelector } from 'react-redux'
// The benchmark writes these 300 modules into its copy of the app.
import { labels } from './generated/index.js'
import { NewOrderDialog } from './NewOrderDialog.jsx'
import { OrdersTable } from './OrdersTable.jsx'
import { filtered, loadOrders } from './store.js'
import { TotalsChart } from './TotalsChart.jsx'

const PAGE_SIZE = 25

export function OrdersPage() {
  const { list, filter, saved } = useSelector((state) => state)
  const [open, setOpen] = useState(false)
  const dispatch = useDispatch()
  useEffect(() => {
    dispatch(loadOrders())
  }, [dispatch])
  const shown = list.filter(({ customer }) => customer.includes(filter)).slice(0, PAGE_SIZE)
  return (
    <>
      <AppBar position="static">
        <Toolbar>{labels.length} screens</Toolbar>
      </AppBar>
      <TotalsChart orders={list} />
      <TextField name="filter" onChange={(event) => dispatch(filtered(event.target.value))} />
      <Button id="new" onClick={() => setOpen(true)}>
        New order
      </Button>
      <OrdersTable orders={shown} />
      <NewOrderDialog open={open} onClose={() => setOpen(false)} />
      <Snackbar open={saved}>
        <Alert>Order saved</Alert>
      </Snackbar>
    </>
  )
}
