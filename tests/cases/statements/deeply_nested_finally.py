# Checking each level twice would take 2 ** 40 passes.
def read(items: list[int]) -> None:
    last: int | None = None
    first: int | None = None
    try: last = items[0]
    finally:
     try: last = items[1]
     finally:
      try: last = items[2]
      finally:
       try: last = items[3]
       finally:
        try: last = items[4]
        finally:
         try: last = items[5]
         finally:
          try: last = items[6]
          finally:
           try: last = items[7]
           finally:
            try: last = items[8]
            finally:
             try: last = items[9]
             finally:
              try: last = items[10]
              finally:
               try: last = items[11]
               finally:
                try: last = items[12]
                finally:
                 try: last = items[13]
                 finally:
                  try: last = items[14]
                  finally:
                   try: last = items[15]
                   finally:
                    try: last = items[16]
                    finally:
                     try: last = items[17]
                     finally:
                      try: last = items[18]
                      finally:
                       try: last = items[19]
                       finally:
                        try: last = items[20]
                        finally:
                         try: last = items[21]
                         finally:
                          try: last = items[22]
                          finally:
                           try: last = items[23]
                           finally:
                            try: last = items[24]
                            finally:
                             try: last = items[25]
                             finally:
                              try: last = items[26]
                              finally:
                               try: last = items[27]
                               finally:
                                try: last = items[28]
                                finally:
                                 try: last = items[29]
                                 finally:
                                  try: last = items[30]
                                  finally:
                                   try: last = items[31]
                                   finally:
                                    try: last = items[32]
                                    finally:
                                     try: last = items[33]
                                     finally:
                                      try: last = items[34]
                                      finally:
                                       try: last = items[35]
                                       finally:
                                        try: last = items[36]
                                        finally:
                                         try: last = items[37]
                                         finally:
                                          try: last = items[38]
                                          finally:
                                           try: first = items[39]
                                           finally:
                                            last = items[0]
                                            items.nothing  # want: attr-defined
    reveal_type(last)  # want: reveals int
    reveal_type(first)  # want: reveals int
