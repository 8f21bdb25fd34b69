import { Button, Dialog, DialogActions, DialogContent, MenuItem, TextField } from '@mui/material'
import { useState } from 'react'
import { useDispatch } from 'react-redux'
import { saveOrder } from './store.js'

const STATES = ['open', 'paid']

export function NewOrderDialog({ open, onClose }) {
  const [order, setOrder] = useState({ customer: '', note: '', state: 'open', total: 1 })
  const dispatch = useDispatch()
  const field = (name) => ({
    name,
    label: name,
    value: order[name],
    onChange: (event) => setOrder({ ...order, [name]: event.target.value }),
  })
  return (
    <Dialog open={open}>
      <DialogContent>
        <TextField {...field('customer')} />
        <TextField {...field('note')} />
        <TextField select {...field('state')}>
          {STATES.map((state) => (
            <MenuItem key={state} value={state}>
              {state}
            </MenuItem>
          ))}
        </TextField>
      </DialogContent>
      <DialogActions>
        <Button id="save" onClick={() => dispatch(saveOrder(order)).then(onClose)}>
          Save
        </Button>
      </DialogActions>
    </Dialog>
  )
}
