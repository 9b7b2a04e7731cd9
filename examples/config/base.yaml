# What every installation shares.
version: '1.10'
http:
  origins: [https://shop.example]
db:
  host: localhost
