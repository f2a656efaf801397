NAME          FERRIES
ROWS
 N  cost
 E  dawn
 E  noon
 E  dusk
 E  night
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    early     cost                30   dawn                 1
    early     noon                 1
    late      cost                45   dusk                 1
    late      night                1
    north     cost                25   dawn                 1
    north     dusk                 1
    south     cost                40   noon                 1
    south     night                1
    long      cost                80   dawn                 1
    long      noon                 1   dusk                 1
    long      night                1
    relief    cost                20   night                1
    MARKER    'MARKER'                 'INTEND'
RHS
    RHS       dawn                 1   noon                 1
    RHS       dusk                 1   night                1
ENDATA
