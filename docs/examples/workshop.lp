\ A workshop makes chairs and tables. Both are at least 0 unless Bounds says otherwise.
Maximize
 profit: 20 chairs + 45 tables
Subject To
 wood: chairs + 2.5 tables <= 1200
 labour: 0.75 chairs + 0.5 tables <= 300
 orders: chairs + tables >= 50
End
