version: 1
ndevices: 3
devices:
- node: "/dev/input/event0"
  evdev:
    name: "Demo touchpad"
    id: [24, 0, 0, 0]
    codes:
      0: [0]
      1: [272, 330, 325, 333, 334, 335, 328]
      3: [0, 1, 53, 54, 47, 57]
    absinfo:
      0: [0, 4000, 0, 0, 40]
      1: [0, 2400, 0, 0, 40]
      47: [0, 4, 0, 0, 0]
      53: [0, 4000, 0, 0, 40]
      54: [0, 2400, 0, 0, 40]
      57: [0, 65535, 0, 0, 0]
    properties: [0, 2]
  udev:
    properties:
    - "ID_INPUT=1"
    - "ID_INPUT_TOUCHPAD=1"
    virtual: false
  quirks:
  events:
  - evdev:
    - [  0, 620000,   3,  47,       0] # ABS_MT_SLOT
    - [  0, 620000,   3,  57,       1] # ABS_MT_TRACKING_ID
    - [  0, 620000,   3,  53,    1200] # ABS_MT_POSITION_X
    - [  0, 620000,   3,  54,    1200] # ABS_MT_POSITION_Y
    - [  0, 620000,   3,   0,    1200] # ABS_X
    - [  0, 620000,   3,   1,    1200] # ABS_Y
    - [  0, 620000,   1, 330,       1] # BTN_TOUCH
    - [  0, 620000,   1, 325,       1] # BTN_TOOL_FINGER
    - [  0, 620000,   0,   0,       0] # SYN_REPORT
  - evdev:
    - [  0, 630000,   3,  47,       0] # ABS_MT_SLOT
    - [  0, 630000,   3,  53,    1260] # ABS_MT_POSITION_X
    - [  0, 630000,   3,  54,    1180] # ABS_MT_POSITION_Y
    - [  0, 630000,   3,   0,    1260] # ABS_X
    - [  0, 630000,   3,   1,    1180] # ABS_Y
    - [  0, 630000,   0,   0,       0] # SYN_REPORT
  - evdev:
    - [  0, 640000,   3,  47,       0] # ABS_MT_SLOT
    - [  0, 640000,   3,  53,    1320] # ABS_MT_POSITION_X
    - [  0, 640000,   3,  54,    1160] # ABS_MT_POSITION_Y
    - [  0, 640000,   3,   0,    1320] # ABS_X
    - [  0, 640000,   3,   1,    1160] # ABS_Y
    - [  0, 640000,   0,   0,       0] # SYN_REPORT
  - evdev:
    - [  0, 650000,   3,  47,       0] # ABS_MT_SLOT
    - [  0, 650000,   3,  53,    1380] # ABS_MT_POSITION_X
    - [  0, 650000,   3,  54,    1140] # ABS_MT_POSITION_Y
    - [  0, 650000,   3,   0,    1380] # ABS_X
    - [  0, 650000,   3,   1,    1140] # ABS_Y
    - [  0, 650000,   0,   0,       0] # SYN_REPORT
  - evdev:
    - [  0, 660000,   3,  47,       0] # ABS_MT_SLOT
    - [  0, 660000,   3,  53,    1440] # ABS_MT_POSITION_X
    - [  0, 660000,   3,  54,    1120] # ABS_MT_POSITION_Y
    - [  0, 660000,   3,   0,    1440] # ABS_X
    - [  0, 660000,   3,   1,    1120] # ABS_Y
    - [  0, 660000,   0,   0,       0] # SYN_REPORT
  - evdev:
    - [  0, 670000,   3,  47,       0] # ABS_MT_SLOT
    - [  0, 670000,   3,  53,    1500] # ABS_MT_POSITION_X
    - [  0, 670000,   3,  54,    1100] # ABS_MT_POSITION_Y
    - [  0, 670000,   3,   0,    1500] # ABS_X
    - [  0, 670000,   3,   1,    1100] # ABS_Y
    - [  0, 670000,   0,   0,       0] # SYN_REPORT
  - evdev:
    - [  0, 680000,   3,  47,       0] # ABS_MT_SLOT
    - [  0, 680000,   3,  53,    1560] # ABS_MT_POSITION_X
    - [  0, 680000,   3,  54,    1080] # ABS_MT_POSITION_Y
    - [  0, 680000,   3,   0,    1560] # ABS_X
    - [  0, 680000,   3,   1,    1080] # ABS_Y
    - [  0, 680000,   0,   0,       0] # SYN_REPORT
  - evdev:
    - [  0, 690000,   3,  47,       0] # ABS_MT_SLOT
    - [  0, 690000,   3,  53,    1620] # ABS_MT_POSITION_X
    - [  0, 690000,   3,  54,    1060] # ABS_MT_POSITION_Y
    - [  0, 690000,   3,   0,    1620] # ABS_X
    - [  0, 690000,   3,   1,    1060] # ABS_Y
    - [  0, 690000,   0,   0,       0] # SYN_REPORT
  - evdev:
    - [  0, 700000,   3,  47,       0] # ABS_MT_SLOT
    - [  0, 700000,   3,  53,    1680] # ABS_MT_POSITION_X
    - [  0, 700000,   3,  54,    1040] # ABS_MT_POSITION_Y
    - [  0, 700000,   3,   0,    1680] # ABS_X
    - [  0, 700000,   3,   1,    1040] # ABS_Y
    - [  0, 700000,   0,   0,       0] # SYN_REPORT
  - evdev:
    - [  0, 710000,   3,  47,       0] # ABS_MT_SLOT
    - [  0, 710000,   3,  57,      -1] # ABS_MT_TRACKING_ID
    - [  0, 710000,   1, 330,       0] # BTN_TOUCH
    - [  0, 710000,   1, 325,       0] # BTN_TOOL_FINGER
    - [  0, 710000,   0,   0,       0] # SYN_REPORT
  - evdev:
    - [  1, 110000,   3,  47,       0] # ABS_MT_SLOT
    - [  1, 110000,   3,  57,       2] # ABS_MT_TRACKING_ID
    - [  1, 110000,   3,  53,    2000] # ABS_MT_POSITION_X
    - [  1, 110000,   3,  54,    1200] # ABS_MT_POSITION_Y
    - [  1, 110000,   3,   0,    2000] # ABS_X
    - [  1, 110000,   3,   1,    1200] # ABS_Y
    - [  1, 110000,   1, 330,       1] # BTN_TOUCH
    - [  1, 110000,   1, 325,       1] # BTN_TOOL_FINGER
    - [  1, 110000,   0,   0,       0] # SYN_REPORT
  - evdev:
    - [  1, 140000,   3,  47,       0] # ABS_MT_SLOT
    - [  1, 140000,   3,  57,      -1] # ABS_MT_TRACKING_ID
    - [  1, 140000,   1, 330,       0] # BTN_TOUCH
    - [  1, 140000,   1, 325,       0] # BTN_TOOL_FINGER
    - [  1, 140000,   0,   0,       0] # SYN_REPORT
  - evdev:
    - [  1, 540000,   3,  47,       0] # ABS_MT_SLOT
    - [  1, 540000,   3,  57,       3] # ABS_MT_TRACKING_ID
    - [  1, 540000,   3,  53,    1600] # ABS_MT_POSITION_X
    - [  1, 540000,   3,  54,     800] # ABS_MT_POSITION_Y
    - [  1, 540000,   3,  47,       1] # ABS_MT_SLOT
    - [  1, 540000,   3,  57,       4] # ABS_MT_TRACKING_ID
    - [  1, 540000,   3,  53,    2200] # ABS_MT_POSITION_X
    - [  1, 540000,   3,  54,     800] # ABS_MT_POSITION_Y
    - [  1, 540000,   3,   0,    1600] # ABS_X
    - [  1, 540000,   3,   1,     800] # ABS_Y
    - [  1, 540000,   1, 330,       1] # BTN_TOUCH
    - [  1, 540000,   1, 333,       1] # BTN_TOOL_DOUBLETAP
    - [  1, 540000,   0,   0,       0] # SYN_REPORT
  - evdev:
    - [  1, 550000,   3,  47,       0] # ABS_MT_SLOT
    - [  1, 550000,   3,  54,     860] # ABS_MT_POSITION_Y
    - [  1, 550000,   3,  47,       1] # ABS_MT_SLOT
    - [  1, 550000,   3,  54,     860] # ABS_MT_POSITION_Y
    - [  1, 550000,   3,   0,    1600] # ABS_X
    - [  1, 550000,   3,   1,     860] # ABS_Y
    - [  1, 550000,   0,   0,       0] # SYN_REPORT
  - evdev:
    - [  1, 560000,   3,  47,       0] # ABS_MT_SLOT
    - [  1, 560000,   3,  54,     920] # ABS_MT_POSITION_Y
    - [  1, 560000,   3,  47,       1] # ABS_MT_SLOT
    - [  1, 560000,   3,  54,     920] # ABS_MT_POSITION_Y
    - [  1, 560000,   3,   0,    1600] # ABS_X
    - [  1, 560000,   3,   1,     920] # ABS_Y
    - [  1, 560000,   0,   0,       0] # SYN_REPORT
  - evdev:
    - [  1, 570000,   3,  47,       0] # ABS_MT_SLOT
    - [  1, 570000,   3,  54,     980] # ABS_MT_POSITION_Y
    - [  1, 570000,   3,  47,       1] # ABS_MT_SLOT
    - [  1, 570000,   3,  54,     980] # ABS_MT_POSITION_Y
    - [  1, 570000,   3,   0,    1600] # ABS_X
    - [  1, 570000,   3,   1,     980] # ABS_Y
    - [  1, 570000,   0,   0,       0] # SYN_REPORT
  - evdev:
    - [  1, 580000,   3,  47,       0] # ABS_MT_SLOT
    - [  1, 580000,   3,  54,    1040] # ABS_MT_POSITION_Y
    - [  1, 580000,   3,  47,       1] # ABS_MT_SLOT
    - [  1, 580000,   3,  54,    1040] # ABS_MT_POSITION_Y
    - [  1, 580000,   3,   0,    1600] # ABS_X
    - [  1, 580000,   3,   1,    1040] # ABS_Y
    - [  1, 580000,   0,   0,       0] # SYN_REPORT
  - evdev:
    - [  1, 590000,   3,  47,       0] # ABS_MT_SLOT
    - [  1, 590000,   3,  54,    1100] # ABS_MT_POSITION_Y
    - [  1, 590000,   3,  47,       1] # ABS_MT_SLOT
    - [  1, 590000,   3,  54,    1100] # ABS_MT_POSITION_Y
    - [  1, 590000,   3,   0,    1600] # ABS_X
    - [  1, 590000,   3,   1,    1100] # ABS_Y
    - [  1, 590000,   0,   0,       0] # SYN_REPORT
  - evdev:
    - [  1, 600000,   3,  47,       0] # ABS_MT_SLOT
    - [  1, 600000,   3,  54,    1160] # ABS_MT_POSITION_Y
    - [  1, 600000,   3,  47,       1] # ABS_MT_SLOT
    - [  1, 600000,   3,  54,    1160] # ABS_MT_POSITION_Y
    - [  1, 600000,   3,   0,    1600] # ABS_X
    - [  1, 600000,   3,   1,    1160] # ABS_Y
    - [  1, 600000,   0,   0,       0] # SYN_REPORT
  - evdev:
    - [  1, 610000,   3,  47,       0] # ABS_MT_SLOT
    - [  1, 610000,   3,  54,    1220] # ABS_MT_POSITION_Y
    - [  1, 610000,   3,  47,       1] # ABS_MT_SLOT
    - [  1, 610000,   3,  54,    1220] # ABS_MT_POSITION_Y
    - [  1, 610000,   3,   0,    1600] # ABS_X
    - [  1, 610000,   3,   1,    1220] # ABS_Y
    - [  1, 610000,   0,   0,       0] # SYN_REPORT
  - evdev:
    - [  1, 620000,   3,  47,       0] # ABS_MT_SLOT
    - [  1, 620000,   3,  54,    1280] # ABS_MT_POSITION_Y
    - [  1, 620000,   3,  47,       1] # ABS_MT_SLOT
    - [  1, 620000,   3,  54,    1280] # ABS_MT_POSITION_Y
    - [  1, 620000,   3,   0,    1600] # ABS_X
    - [  1, 620000,   3,   1,    1280] # ABS_Y
    - [  1, 620000,   0,   0,       0] # SYN_REPORT
  - evdev:
    - [  1, 630000,   3,  47,       0] # ABS_MT_SLOT
    - [  1, 630000,   3,  57,      -1] # ABS_MT_TRACKING_ID
    - [  1, 630000,   3,  47,       1] # ABS_MT_SLOT
    - [  1, 630000,   3,  57,      -1] # ABS_MT_TRACKING_ID
    - [  1, 630000,   1, 330,       0] # BTN_TOUCH
    - [  1, 630000,   1, 333,       0] # BTN_TOOL_DOUBLETAP
    - [  1, 630000,   0,   0,       0] # SYN_REPORT
  - evdev:
    - [  1, 930000,   3,  47,       0] # ABS_MT_SLOT
    - [  1, 930000,   3,  57,       5] # ABS_MT_TRACKING_ID
    - [  1, 930000,   3,  53,    1200] # ABS_MT_POSITION_X
    - [  1, 930000,   3,  54,    1200] # ABS_MT_POSITION_Y
    - [  1, 930000,   3,  47,       1] # ABS_MT_SLOT
    - [  1, 930000,   3,  57,       6] # ABS_MT_TRACKING_ID
    - [  1, 930000,   3,  53,    1800] # ABS_MT_POSITION_X
    - [  1, 930000,   3,  54,    1120] # ABS_MT_POSITION_Y
    - [  1, 930000,   3,  47,       2] # ABS_MT_SLOT
    - [  1, 930000,   3,  57,       7] # ABS_MT_TRACKING_ID
    - [  1, 930000,   3,  53,    2400] # ABS_MT_POSITION_X
    - [  1, 930000,   3,  54,    1200] # ABS_MT_POSITION_Y
    - [  1, 930000,   3,   0,    1200] # ABS_X
    - [  1, 930000,   3,   1,    1200] # ABS_Y
    - [  1, 930000,   1, 330,       1] # BTN_TOUCH
    - [  1, 930000,   1, 334,       1] # BTN_TOOL_TRIPLETAP
    - [  1, 930000,   0,   0,       0] # SYN_REPORT
  - evdev:
    - [  1, 940000,   3,  47,       0] # ABS_MT_SLOT
    - [  1, 940000,   3,  53,    1300] # ABS_MT_POSITION_X
    - [  1, 940000,   3,  47,       1] # ABS_MT_SLOT
    - [  1, 940000,   3,  53,    1900] # ABS_MT_POSITION_X
    - [  1, 940000,   3,  47,       2] # ABS_MT_SLOT
    - [  1, 940000,   3,  53,    2500] # ABS_MT_POSITION_X
    - [  1, 940000,   3,   0,    1300] # ABS_X
    - [  1, 940000,   3,   1,    1200] # ABS_Y
    - [  1, 940000,   0,   0,       0] # SYN_REPORT
  - evdev:
    - [  1, 950000,   3,  47,       0] # ABS_MT_SLOT
    - [  1, 950000,   3,  53,    1400] # ABS_MT_POSITION_X
    - [  1, 950000,   3,  47,       1] # ABS_MT_SLOT
    - [  1, 950000,   3,  53,    2000] # ABS_MT_POSITION_X
    - [  1, 950000,   3,  47,       2] # ABS_MT_SLOT
    - [  1, 950000,   3,  53,    2600] # ABS_MT_POSITION_X
    - [  1, 950000,   3,   0,    1400] # ABS_X
    - [  1, 950000,   3,   1,    1200] # ABS_Y
    - [  1, 950000,   0,   0,       0] # SYN_REPORT
  - evdev:
    - [  1, 960000,   3,  47,       0] # ABS_MT_SLOT
    - [  1, 960000,   3,  53,    1500] # ABS_MT_POSITION_X
    - [  1, 960000,   3,  47,       1] # ABS_MT_SLOT
    - [  1, 960000,   3,  53,    2100] # ABS_MT_POSITION_X
    - [  1, 960000,   3,  47,       2] # ABS_MT_SLOT
    - [  1, 960000,   3,  53,    2700] # ABS_MT_POSITION_X
    - [  1, 960000,   3,   0,    1500] # ABS_X
    - [  1, 960000,   3,   1,    1200] # ABS_Y
    - [  1, 960000,   0,   0,       0] # SYN_REPORT
  - evdev:
    - [  1, 970000,   3,  47,       0] # ABS_MT_SLOT
    - [  1, 970000,   3,  53,    1600] # ABS_MT_POSITION_X
    - [  1, 970000,   3,  47,       1] # ABS_MT_SLOT
    - [  1, 970000,   3,  53,    2200] # ABS_MT_POSITION_X
    - [  1, 970000,   3,  47,       2] # ABS_MT_SLOT
    - [  1, 970000,   3,  53,    2800] # ABS_MT_POSITION_X
    - [  1, 970000,   3,   0,    1600] # ABS_X
    - [  1, 970000,   3,   1,    1200] # ABS_Y
    - [  1, 970000,   0,   0,       0] # SYN_REPORT
  - evdev:
    - [  1, 980000,   3,  47,       0] # ABS_MT_SLOT
    - [  1, 980000,   3,  53,    1700] # ABS_MT_POSITION_X
    - [  1, 980000,   3,  47,       1] # ABS_MT_SLOT
    - [  1, 980000,   3,  53,    2300] # ABS_MT_POSITION_X
    - [  1, 980000,   3,  47,       2] # ABS_MT_SLOT
    - [  1, 980000,   3,  53,    2900] # ABS_MT_POSITION_X
    - [  1, 980000,   3,   0,    1700] # ABS_X
    - [  1, 980000,   3,   1,    1200] # ABS_Y
    - [  1, 980000,   0,   0,       0] # SYN_REPORT
  - evdev:
    - [  1, 990000,   3,  47,       0] # ABS_MT_SLOT
    - [  1, 990000,   3,  53,    1800] # ABS_MT_POSITION_X
    - [  1, 990000,   3,  47,       1] # ABS_MT_SLOT
    - [  1, 990000,   3,  53,    2400] # ABS_MT_POSITION_X
    - [  1, 990000,   3,  47,       2] # ABS_MT_SLOT
    - [  1, 990000,   3,  53,    3000] # ABS_MT_POSITION_X
    - [  1, 990000,   3,   0,    1800] # ABS_X
    - [  1, 990000,   3,   1,    1200] # ABS_Y
    - [  1, 990000,   0,   0,       0] # SYN_REPORT
  - evdev:
    - [  2,      0,   3,  47,       0] # ABS_MT_SLOT
    - [  2,      0,   3,  53,    1900] # ABS_MT_POSITION_X
    - [  2,      0,   3,  47,       1] # ABS_MT_SLOT
    - [  2,      0,   3,  53,    2500] # ABS_MT_POSITION_X
    - [  2,      0,   3,  47,       2] # ABS_MT_SLOT
    - [  2,      0,   3,  53,    3100] # ABS_MT_POSITION_X
    - [  2,      0,   3,   0,    1900] # ABS_X
    - [  2,      0,   3,   1,    1200] # ABS_Y
    - [  2,      0,   0,   0,       0] # SYN_REPORT
  - evdev:
    - [  2,  10000,   3,  47,       0] # ABS_MT_SLOT
    - [  2,  10000,   3,  53,    2000] # ABS_MT_POSITION_X
    - [  2,  10000,   3,  47,       1] # ABS_MT_SLOT
    - [  2,  10000,   3,  53,    2600] # ABS_MT_POSITION_X
    - [  2,  10000,   3,  47,       2] # ABS_MT_SLOT
    - [  2,  10000,   3,  53,    3200] # ABS_MT_POSITION_X
    - [  2,  10000,   3,   0,    2000] # ABS_X
    - [  2,  10000,   3,   1,    1200] # ABS_Y
    - [  2,  10000,   0,   0,       0] # SYN_REPORT
  - evdev:
    - [  2,  20000,   3,  47,       0] # ABS_MT_SLOT
    - [  2,  20000,   3,  57,      -1] # ABS_MT_TRACKING_ID
    - [  2,  20000,   3,  47,       1] # ABS_MT_SLOT
    - [  2,  20000,   3,  57,      -1] # ABS_MT_TRACKING_ID
    - [  2,  20000,   3,  47,       2] # ABS_MT_SLOT
    - [  2,  20000,   3,  57,      -1] # ABS_MT_TRACKING_ID
    - [  2,  20000,   1, 330,       0] # BTN_TOUCH
    - [  2,  20000,   1, 334,       0] # BTN_TOOL_TRIPLETAP
    - [  2,  20000,   0,   0,       0] # SYN_REPORT
- node: "/dev/input/event1"
  evdev:
    name: "Demo mouse"
    id: [3, 0, 0, 0]
    codes:
      0: [0]
      1: [272, 273, 274, 275, 276]
      2: [0, 1, 8, 6]
    properties: []
  udev:
    properties:
    - "ID_INPUT=1"
    - "ID_INPUT_MOUSE=1"
    virtual: false
  quirks:
  events:
  - evdev:
    - [  0, 210000,   2,   0,       4] # REL_X
    - [  0, 210000,   2,   1,       1] # REL_Y
    - [  0, 210000,   0,   0,       0] # SYN_REPORT
  - evdev:
    - [  0, 220000,   2,   0,       4] # REL_X
    - [  0, 220000,   2,   1,       1] # REL_Y
    - [  0, 220000,   0,   0,       0] # SYN_REPORT
  - evdev:
    - [  0, 230000,   2,   0,       4] # REL_X
    - [  0, 230000,   2,   1,       1] # REL_Y
    - [  0, 230000,   0,   0,       0] # SYN_REPORT
  - evdev:
    - [  0, 240000,   2,   0,       4] # REL_X
    - [  0, 240000,   2,   1,       1] # REL_Y
    - [  0, 240000,   0,   0,       0] # SYN_REPORT
  - evdev:
    - [  0, 250000,   2,   0,       4] # REL_X
    - [  0, 250000,   2,   1,       1] # REL_Y
    - [  0, 250000,   0,   0,       0] # SYN_REPORT
  - evdev:
    - [  0, 280000,   1, 272,       1] # BTN_LEFT
    - [  0, 280000,   0,   0,       0] # SYN_REPORT
  - evdev:
    - [  0, 310000,   1, 272,       0] # BTN_LEFT
    - [  0, 310000,   0,   0,       0] # SYN_REPORT
  - evdev:
    - [  0, 320000,   2,   8,      -1] # REL_WHEEL
    - [  0, 320000,   0,   0,       0] # SYN_REPORT
- node: "/dev/input/event2"
  evdev:
    name: "Demo keyboard"
    id: [17, 0, 0, 0]
    codes:
      0: [0]
      1: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31, 32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 43, 44, 45, 46, 47, 48, 49, 50, 51, 52, 53, 54, 55, 56, 57, 58, 59, 60, 61, 62, 63, 64, 65, 66, 67, 68, 69, 70, 71, 72, 73, 74, 75, 76, 77, 78, 79, 80, 81, 82, 83, 85, 86, 87, 88, 89, 90, 91, 92, 93, 94, 95, 96, 97, 98, 99, 100, 101, 102, 103, 104, 105, 106, 107, 108, 109, 110, 111, 112, 113, 114, 115, 116, 117, 118, 119, 120, 121, 122, 123, 124, 125, 126, 127, 128, 129, 130, 131, 132, 133, 134, 135, 136, 137, 138, 139, 140, 141, 142, 143, 144, 145, 146, 147, 148, 149, 150, 151, 152, 153, 154, 155, 156, 157, 158, 159, 160, 161, 162, 163, 164, 165, 166, 167, 168, 169, 170, 171, 172, 173, 174, 175, 176, 177, 178, 179, 180, 181, 182, 183, 184, 185, 186, 187, 188, 189, 190, 191, 192, 193, 194, 200, 201, 202, 203, 204, 205, 206, 207, 208, 209, 210, 211, 212, 213, 214, 215, 216, 217, 218, 219, 220, 221, 222, 223, 224, 225, 226, 227, 228, 229, 230, 231, 232, 233, 234, 235, 236, 237, 238, 239, 240, 241, 242, 243, 244, 245, 246, 247, 248]
      17: [0, 1, 2]
    properties: []
  udev:
    properties:
    - "ID_INPUT=1"
    - "ID_INPUT_KEY=1"
    - "ID_INPUT_KEYBOARD=1"
    virtual: false
  quirks:
  - AttrKeyboardIntegration=internal
  events:
  - evdev:
    - [  2, 350000,   1, 115,       1] # KEY_VOLUMEUP
    - [  2, 350000,   0,   0,       0] # SYN_REPORT
  - evdev:
    - [  2, 380000,   1, 115,       0] # KEY_VOLUMEUP
    - [  2, 380000,   0,   0,       0] # SYN_REPORT
