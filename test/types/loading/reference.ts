/// <reference types="leyland" />
