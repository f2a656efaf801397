Minimize
 cost: 30 early + 45 late + 25 north + 40 south + 80 long + 20 relief
Subject To
 dawn: early + north + long = 1
 noon: early + south + long = 1
 dusk: late + north + long = 1
 night: late + south + long + relief = 1
Binary
 early late north south long relief
End
