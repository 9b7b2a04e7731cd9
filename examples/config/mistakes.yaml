version: 1.10
http:
  port: 80800
db:
  poolsize: 10
  password: hunter2
